// What mail programs and editors make of a text.

const hex = (letter: string) => letter.charCodeAt(0).toString(16);

const rtfBody = (text: string) => text.replace(/[\\{}]/g, '\\$&');
export const textEdit = (text: string) =>
  `{\\rtf1\\ansi\\ansicpg1252\\cocoartf2761\n\\cocoatextscaling0{\\fonttbl\\f0\\fswiss\\fcharset0 Helvetica;}\n{\\colortbl;\\red255\\green255\\blue255;}\n{\\*\\expandedcolortbl;;}\n\\pard\\tx566\\pardirnatural\\partightenfactor0\n\n\\f0\\fs24 \\cf0 ${rtfBody(
    text,
  )
    .replaceAll('\n', '\\\n')
    .replace(/[\x80-\xff]/g, (letter) => `\\'${hex(letter)}`)}}`;
export const wordPad = (text: string) =>
  `{\\rtf1\\ansi\\deff0\\nouicompat{\\fonttbl{\\f0\\fnil Calibri;}}\r\n{\\*\\generator Riched20 10.0}\\viewkind4\\uc1 \r\n\\pard\\sa200\\f0\\lang9 ${rtfBody(
    text,
  )
    .replaceAll('\n', '\\par\r\n')
    .replace(/"([^"]*)"/g, '\\ldblquote $1\\rdblquote ')
    .replace(/[\x80-\xff]/g, (letter) => `\\u${letter.charCodeAt(0)}?`)}}\r\n\0`;
export const quotedPrintable = (text: string) =>
  Buffer.from(text)
    .toString('latin1')
    .replace(/[=\x80-\xff]/g, (byte) => `=${hex(byte).toUpperCase()}`)
    .replace(/.{30}(?=.)/g, '$&=\n')
    .replaceAll('\n', '\r\n');
export const base64 = (content: string) => Buffer.from(content).toString('base64').replace(/.{76}/g, '$&\r\n');
export const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
export const html = (text: string) =>
  `<html><head><style>p { margin: 0 }</style></head><body><div dir="ltr">${escaped(text)
    .replaceAll('ä', '&#228;')
    .replaceAll('  ', '&nbsp; ')
    .replace(/\w{20}/g, '$&<wbr>')
    .replaceAll('\n', '<br>')}</div></body></html>`;
export const mail = (...parts: [header: string, body: string][]) =>
  `From: a@example.com\r\nSubject: witnium-recovery-acme.json {keep}\r\nContent-Type: multipart/mixed; boundary="b"\r\n\r\n${parts
    .map(([header, body]) => `--b\r\n${header}\r\n\r\n${body}\r\n`)
    .join('')}--b--\r\n`;
export const [QUOTED, BASE64] = ['quoted-printable', 'base64'].map((name) => `Content-Transfer-Encoding: ${name}`);
