import { Inflate, inflateSync } from 'fflate';

/** Deflate expands data about 1,000 times at most, so a slice of this size gives a piece of about 8 MB at most. */
const SLICE_BYTES = 8192;
/** A sound stream gives output at least every 64 KiB. One that stays silent for longer only wastes time. */
const MAX_BYTES_WITHOUT_OUTPUT = 128 * 1024;

/** fflate's stream allocates 160 KiB each time, which is slow for thousands of small files. They use this buffer instead. */
const scratch = new Uint8Array(64 * 1024);

/** Returns undefined if the data may not have fitted into the shared buffer. */
function inflateIfSmall(packed: Uint8Array): Uint8Array | undefined {
  if (packed.length > SLICE_BYTES) return undefined;
  const unpacked = inflateSync(packed, { out: scratch });
  return unpacked.length < scratch.length ? unpacked.slice() : undefined;
}

/** Unpacks raw deflate data piece by piece, so that the caller can stop at its own limit. It throws on damaged data. */
export function* inflateInPieces(packed: Uint8Array): Generator<Uint8Array> {
  const whole = inflateIfSmall(packed);
  if (whole) {
    yield whole;
    return;
  }
  const pieces: Uint8Array[] = [];
  let bytesWithoutOutput = 0;
  const inflater = new Inflate((piece) => {
    pieces.push(piece);
    bytesWithoutOutput = piece.length > 0 ? 0 : bytesWithoutOutput + SLICE_BYTES;
  });
  for (let start = 0; start < packed.length; start += SLICE_BYTES) {
    const end = start + SLICE_BYTES;
    inflater.push(packed.subarray(start, end), end >= packed.length);
    if (bytesWithoutOutput > MAX_BYTES_WITHOUT_OUTPUT) throw new RangeError('The packed data gives no output.');
    yield* pieces.splice(0);
  }
}
