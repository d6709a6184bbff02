// Finds where each entry of a zip lies. fflate's own readers do not tell that: `unzipSync` cannot be stopped in the
// middle of an entry, and `Unzip` guesses where an entry ends when its size follows its data, as in our receipts zips.
// The offsets are those of PKWARE's APPNOTE.TXT, section 4.3.

const MESSAGES = {
  damaged: 'This zip is damaged or incomplete. Download it again, or ask for another copy.',
  'too-large': 'This zip unpacks to more than can be read here. Unpack it, and choose the file that you need.',
  'too-many-entries': 'This zip holds more files than can be read here. Unpack it, and choose the file that you need.',
  encrypted: 'This zip has a password. Unpack it, and choose the file that you need.',
  unsupported:
    'This zip is compressed in a way that cannot be read here. Unpack it, and choose the file that you need.',
};

export class ZipError extends Error {
  readonly kind: keyof typeof MESSAGES;

  constructor(kind: keyof typeof MESSAGES) {
    super(MESSAGES[kind]);
    this.kind = kind;
  }
}

export interface PackedEntry {
  name: string;
  method: number;
  isEncrypted: boolean;
  packed: Uint8Array;
}

const DIRECTORY_ENTRY = 0x02014b50;
const END_RECORD = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_EXTRA_FIELD = 1;
/** A 32-bit field has this value where the real one is in a Zip64 field. */
const SEE_ZIP64 = 0xffffffff;

/** Names are held as text, so a directory of very long ones would take several times the zip's size in memory. */
const MAX_DIRECTORY_BYTES = 12 * 1024 * 1024;

const uint16 = (view: DataView, offset: number): number => view.getUint16(offset, true);
const uint32 = (view: DataView, offset: number): number => view.getUint32(offset, true);
const uint64 = (view: DataView, offset: number): number => Number(view.getBigUint64(offset, true));

function findDirectory(view: DataView): { start: number; statedEntries: number } {
  // A comment may follow the end record, so it is searched for from the back.
  let end = view.byteLength - 22;
  while (uint32(view, end) !== END_RECORD) end--;
  const isZip64 = end >= 20 && uint32(view, end - 20) === ZIP64_LOCATOR;
  if (!isZip64) return { start: uint32(view, end + 16), statedEntries: uint16(view, end + 10) };
  const zip64End = uint64(view, end - 12);
  return { start: uint64(view, zip64End + 48), statedEntries: uint64(view, zip64End + 32) };
}

/** An entry's Zip64 field holds only those of its three numbers that did not fit, in this order. */
function readSizeAndOffset(view: DataView, entry: number): { packedSize: number; header: number } {
  const numbers = [uint32(view, entry + 24), uint32(view, entry + 20), uint32(view, entry + 42)];
  let field = entry + 46 + uint16(view, entry + 28);
  const fieldsEnd = field + uint16(view, entry + 30);
  if (numbers.includes(SEE_ZIP64)) {
    while (field < fieldsEnd && uint16(view, field) !== ZIP64_EXTRA_FIELD) field += 4 + uint16(view, field + 2);
    if (field >= fieldsEnd) throw new ZipError('damaged');
  }
  let taken = 0;
  const [, packedSize = 0, header = 0] = numbers.map((number) =>
    number === SEE_ZIP64 ? uint64(view, field + 4 + 8 * taken++) : number,
  );
  return { packedSize, header };
}

/** Entries that share their data would let a small zip be unpacked thousands of times over. */
function refuseOverlaps(spans: { start: number; end: number }[], directoryStart: number): void {
  let previousEnd = 0;
  for (const { start, end } of spans.toSorted((one, other) => one.start - other.start)) {
    if (start < previousEnd || end > directoryStart) throw new ZipError('damaged');
    previousEnd = end;
  }
}

function readDirectory(zip: Uint8Array, maxEntries: number): PackedEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.byteLength);
  const directory = findDirectory(view);
  const utf8 = new TextDecoder();
  const entries: PackedEntry[] = [];
  const spans: { start: number; end: number }[] = [];
  let entry = directory.start;
  while (uint32(view, entry) === DIRECTORY_ENTRY) {
    if (entries.length === maxEntries || entry - directory.start > MAX_DIRECTORY_BYTES)
      throw new ZipError('too-many-entries');
    const nameEnd = entry + 46 + uint16(view, entry + 28);
    const { packedSize, header } = readSizeAndOffset(view, entry);
    const dataStart = header + 30 + uint16(view, header + 26) + uint16(view, header + 28);
    spans.push({ start: header, end: dataStart + packedSize });
    entries.push({
      name: utf8.decode(zip.subarray(entry + 46, nameEnd)),
      method: uint16(view, entry + 10),
      isEncrypted: (uint16(view, entry + 8) & 1) === 1,
      packed: zip.subarray(dataStart, dataStart + packedSize),
    });
    entry = nameEnd + uint16(view, entry + 30) + uint16(view, entry + 32);
  }
  if (entries.length < directory.statedEntries) throw new ZipError('damaged');
  refuseOverlaps(spans, directory.start);
  return entries;
}

export function listZip(zip: Uint8Array, maxEntries: number): PackedEntry[] {
  try {
    return readDirectory(zip, maxEntries);
  } catch (error) {
    // DataView throws a RangeError for an offset that points outside the file.
    throw error instanceof RangeError ? new ZipError('damaged') : error;
  }
}
