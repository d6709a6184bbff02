import { decodeFile } from '../../files/file-text.ts';
import { MAX_FILE_BYTES } from '../../vault/format.ts';

/** The text of a Word or LibreOffice document, or a file that was zipped for sending. */
const WANTED = /^(?!__MACOSX)(word\/document\.xml|content\.xml|.*\.(json|txt|rtf))$/i;

async function inflated(packed: Blob): Promise<ArrayBuffer> {
  let room = MAX_FILE_BYTES;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      room -= chunk.length;
      if (room < 0) output.terminate();
      else output.enqueue(chunk);
    },
  });
  return new Response(
    packed.stream().pipeThrough(new DecompressionStream('deflate-raw')).pipeThrough(limit),
  ).arrayBuffer();
}

/** The texts in a zip, up to the size of one recovery file in all. Undefined for what is not a readable zip. */
export async function zippedText(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) return undefined;
  const zip = new DataView(bytes.buffer);
  const [short, long] = [(at: number) => zip.getUint16(at, true), (at: number) => zip.getUint32(at, true)];
  try {
    let end = bytes.length - 22;
    while (long(end) !== 0x06054b50) end--;
    let text = '';
    for (let entry = long(end + 16); long(entry) === 0x02014b50 && text.length < MAX_FILE_BYTES;) {
      const nameEnd = entry + 46 + short(entry + 28);
      if (WANTED.test(new TextDecoder().decode(bytes.subarray(entry + 46, nameEnd)))) {
        const header = long(entry + 42);
        const start = header + 30 + short(header + 26) + short(header + 28);
        const packed = new Blob([bytes.subarray(start, start + long(entry + 20))]);
        text += `${decodeFile(new Uint8Array(await (short(entry + 10) ? inflated(packed) : packed.arrayBuffer())))}\n`;
      }
      entry = nameEnd + short(entry + 30) + short(entry + 32);
    }
    return text;
  } catch {
    return undefined;
  }
}
