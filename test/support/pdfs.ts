import { readFileSync } from 'node:fs';

/** See test/pdfs/README.md. */
export const storedPdf = (name: string) => readFileSync(new URL(`../pdfs/${name}.pdf`, import.meta.url));

const latin1 = (text: string) => Buffer.from(text, 'latin1');

export function pdfStream(dictionary: string, data: Buffer | string) {
  return `<< ${dictionary} /Length ${data.length} >>\nstream\n${data.toString('latin1')}\nendstream`;
}

/** A4 pages that all have the same content. `extras` become objects 4, 5 and so on, each also named /X4, /X5. */
export function pdfOf(content: string, extras: string[] = [], pages = 1) {
  const names = extras.map((_, index) => `/X${index + 4} ${index + 4} 0 R`).join(' ');
  const font = '/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Courier >> >>';
  const page = `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 3 0 R /Resources << ${font} /XObject << ${names} >> >> >>`;
  const kids = Array.from({ length: pages }, (_, index) => `${index + 4 + extras.length} 0 R`).join(' ');
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages} /Kids [${kids}] >>`,
    content,
    ...extras,
    ...Array(pages).fill(page),
  ];
  return pdfOfObjects(objects);
}

/** One page for each content stream. */
export function pdfOfPages(contents: string[]) {
  const pages = contents.flatMap((content, index) => [
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents ${4 + 2 * index} 0 R >>`,
    content,
  ]);
  const kids = contents.map((_, index) => `${3 + 2 * index} 0 R`).join(' ');
  const tree = `<< /Type /Pages /Count ${contents.length} /Kids [${kids}] >>`;
  return pdfOfObjects(['<< /Type /Catalog /Pages 2 0 R >>', tree, ...pages]);
}

/** A content stream that draws a QR code, given as rows of modules. */
export function pageOfModules(modules: boolean[][]) {
  const squares = modules.flatMap((row, y) => row.map((isDark, x) => (isDark ? `${x} ${y} 1 1 re ` : '')));
  return pdfStream('', `3 0 0 -3 50 750 cm ${squares.join('')}f`);
}

function pdfOfObjects(objects: string[]) {
  let body = '%PDF-1.7\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  return latin1(
    `${body}${table}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${body.length}\n%%EOF\n`,
  );
}

/** One picture that fills the page, as a scanner writes it. */
function pdfOfPicture(dictionary: string, data: Buffer) {
  const picture = pdfStream(`/Type /XObject /Subtype /Image ${dictionary}`, data);
  return pdfOf(pdfStream('', '595 0 0 842 0 0 cm /X4 Do'), [picture]);
}

export function pdfOfJpeg(jpeg: Buffer, { width, height }: { width: number; height: number }) {
  const colour = '/ColorSpace /DeviceRGB /BitsPerComponent 8';
  return pdfOfPicture(`/Width ${width} /Height ${height} ${colour} /Filter /DCTDecode`, jpeg);
}

/** Lines of text and no picture, as an editor prints a file. */
export function pdfOfText(text: string) {
  const lines = text.split('\n').map((line) => `(${line.replace(/[\\()]/g, '\\$&')}) '`);
  return pdfOf(pdfStream('', `BT /F 6 Tf 8 TL 20 820 Td ${lines.join('\n')} ET`));
}

/** A stream of raw deflate data. */
export function deflatedStream(dictionary: string, raw: Buffer) {
  return pdfStream(`${dictionary} /Filter /FlateDecode`, Buffer.concat([Buffer.of(0x78, 0x9c), raw]));
}
