import { constants, deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';

interface Entry {
  name: string;
  /** Deflated already. */
  packed: Buffer;
  flags?: number;
  /** Lists the same data this many times in the directory. */
  listings?: number;
}

const uint = (bytes: number, value: number) => {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntLE(value, 0, Math.min(bytes, 6));
  return buffer;
};
const signature = (kind: string) => Buffer.from(`PK${kind}`, 'latin1');

/** A zip of one deflated entry, written by hand so that it can be Zip64, or can lie. It states an unpacked size of 100. */
export function handMadeZip({ name, packed, flags = 0, listings = 1 }: Entry, { zip64 = false } = {}) {
  const narrow = (value: number) => uint(4, zip64 ? 0xffffffff : value);
  const extra = Buffer.concat(zip64 ? [uint(2, 1), uint(2, 24), uint(8, 100), uint(8, packed.length), uint(8, 0)] : []);
  const nameAndExtra = Buffer.concat([Buffer.from(name), extra]);
  const shared = Buffer.concat([
    Buffer.concat([uint(2, 45), uint(2, flags), uint(2, 8), uint(8, 0)]),
    Buffer.concat([narrow(packed.length), narrow(100), uint(2, name.length), uint(2, extra.length)]),
  ]);
  const local = Buffer.concat([signature('\x03\x04'), shared, nameAndExtra, packed]);
  const listing = Buffer.concat([signature('\x01\x02'), uint(2, 45), shared, uint(10, 0), narrow(0), nameAndExtra]);
  const directory = Buffer.concat(Array(listings).fill(listing));
  const zip64Records = [
    Buffer.concat([signature('\x06\x06'), uint(8, 44), uint(12, 0), uint(8, listings), uint(8, listings)]),
    Buffer.concat([uint(8, directory.length), uint(8, local.length)]),
    Buffer.concat([signature('\x06\x07'), uint(4, 0), uint(8, local.length + directory.length), uint(4, 1)]),
  ];
  const end = [signature('\x05\x06'), uint(4, 0), uint(2, listings), uint(2, listings)];
  const place = [narrow(directory.length), narrow(local.length), uint(2, 0)];
  return Buffer.concat([local, directory, ...(zip64 ? zip64Records : []), ...end, ...place]);
}

/** Raw deflate data that unpacks to this many MiB of a repeated text, at about 1 kB for each. */
export function deflateBomb(mebibytes: number, filler = ' ') {
  const one = deflateRawSync(Buffer.alloc(2 ** 20, filler), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([...Array(mebibytes).fill(one), deflateRawSync('')]);
}

/** Raw deflate data of this length that unpacks to nothing. */
export function emptyDeflateStream(bytes: number) {
  return Buffer.concat([Buffer.alloc(bytes - (bytes % 5), Buffer.of(0, 0, 0, 0xff, 0xff)), deflateRawSync('')]);
}

/** A seal with a list of this size, and no receipt. */
export function sealListing(files: number, pathLength: number) {
  const list = `${'0'.repeat(64)}  ${'é'.padEnd(pathLength, 'x')}\n`.repeat(files);
  return Buffer.from(zipSync({ SHA256SUMS: Buffer.from(list) }));
}

/** The names are in its directory alone, where an honest zip would have each of them twice. */
export function zipOfLongNames() {
  return handMadeZip({ name: 'x'.repeat(60_000), packed: emptyDeflateStream(5), listings: 1000 });
}
