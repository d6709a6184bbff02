// Finds the records in a PDF: a sheet or kit that was printed to a file, or a scan. This runs only in the PDF worker.
import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { MAX_FILE_BYTES, VaultError } from '../../vault/format.ts';
import { MAX_PICTURE_BYTES } from '../../readers/limits.ts';
import { findCodes, type CodeProblem } from '../../readers/picture/find-codes.ts';
import { canReadPixels } from '../../readers/picture/pixels.ts';
import { PICTURE_PROBLEMS } from '../../readers/picture/read-picture.ts';
import { readBytes } from '../../readers/read-bytes.ts';
import { holdsVaultCode, type RecordSource } from '../recovery-file.ts';
import { findRecord, findRecordsInCodes } from './find-record.ts';
import { isRecordLike } from './members.ts';
import { drawPage, openPdf, textOfPage } from '../../readers/pdf/pdf-pages.ts';

const MAX_PAGES = 20;
/** A PDF's first object follows its header, so a file without one this early is not worth reading. */
const START_BYTES = 64 * 1024;

type OnProgress = (pages?: { done: number; total: number }, partialResult?: RecordSource) => void;

const SCREENSHOT_ADVICE = 'Open it, take a screenshot of its QR code and use that picture.';
const PROBLEMS = {
  password: `This PDF has a password, so it cannot be read here. ${SCREENSHOT_ADVICE}`,
  damaged: `This PDF cannot be opened: it may be damaged or incomplete. Save it again. Or, if another program can show it, take a screenshot of its QR code and use that picture.`,
  'too-many-pages': `No recovery sheet or kit was found in the first ${MAX_PAGES} pages of this PDF, and no more are read. Save the right page as a PDF of its own.`,
  'no-code': `No QR code was found in this PDF. If you can see one in it, take a screenshot of the code and use that picture.`,
  unreadable: 'The QR code in this PDF is not clear enough to read. Scan the page again at 300 dpi, in grey or colour.',
  foreign: 'The QR code in this PDF is not a Witnium recovery record. Use the PDF of your recovery sheet or kit.',
  'pixels-hidden': PICTURE_PROBLEMS['pixels-hidden'],
  'no-canvas': PICTURE_PROBLEMS['no-canvas'],
};
type Problem = keyof typeof PROBLEMS;

const refusal = (problem: Problem): VaultError => new VaultError('not-recovery-file', PROBLEMS[problem]);

function pageNumbers(pdf: PDFDocumentProxy): number[] {
  return Array.from({ length: Math.min(pdf.numPages, MAX_PAGES) }, (_, index) => index + 1);
}

function recordsInCodes(codes: Set<string>, unreadPage: number | undefined): RecordSource | undefined {
  return codes.size > 0 ? { ...findRecordsInCodes([...codes]), from: 'picture', unreadPage } : undefined;
}

/** The records in the QR codes on all pages. `problem` is what to tell the admin if there are none. */
async function readCodes(
  pdf: PDFDocumentProxy,
  onProgress: OnProgress,
): Promise<{ records?: RecordSource; problem: Problem }> {
  if (typeof OffscreenCanvas === 'undefined') return { problem: 'no-canvas' };
  if (!canReadPixels()) return { problem: 'pixels-hidden' };
  const numbers = pageNumbers(pdf);
  const codes = new Set<string>();
  const problems = new Set<CodeProblem>();
  let unreadPage: number | undefined;
  for (const number of numbers) {
    // A page can use up this worker's memory or time, so what has been found is handed over before each one.
    onProgress({ done: number - 1, total: numbers.length }, recordsInCodes(codes, unreadPage ?? number));
    const picture = await drawPage(await pdf.getPage(number));
    onProgress();
    const result = await findCodes(picture, onProgress);
    if ('problem' in result) problems.add(result.problem);
    else for (const code of result.codes) codes.add(code);
    if (problems.has('unreadable')) unreadPage ??= number;
  }
  if (pdf.numPages > MAX_PAGES) {
    return { records: recordsInCodes(codes, unreadPage ?? MAX_PAGES + 1), problem: 'too-many-pages' };
  }
  const mostHelpful = (['unreadable', 'foreign'] as const).find((problem) => problems.has(problem));
  return { records: recordsInCodes(codes, unreadPage), problem: mostHelpful ?? 'no-code' };
}

async function readText(pdf: PDFDocumentProxy, onProgress: OnProgress): Promise<string> {
  let text = '';
  for (const number of pageNumbers(pdf)) {
    text += `${await textOfPage(await pdf.getPage(number), MAX_FILE_BYTES - text.length)}\n`;
    onProgress();
  }
  return text.slice(0, MAX_FILE_BYTES);
}

async function searchPages(pdf: PDFDocumentProxy, onProgress: OnProgress): Promise<RecordSource> {
  // A QR code corrects its own errors, whereas a scan's text comes from character recognition. So codes come first.
  const { records, problem } = await readCodes(pdf, onProgress);
  if (records) return records;
  const found = await findRecord(await readText(pdf, onProgress));
  // A printed list of vault codes is passed on too, so that the admin is told what it is.
  if (isRecordLike(found.json) || holdsVaultCode(found.text)) return { ...found, from: 'picture' };
  throw refusal(problem);
}

export async function searchPdf(file: Blob, onProgress: OnProgress): Promise<RecordSource> {
  if (file.size > MAX_PICTURE_BYTES) {
    throw new VaultError('too-large', `This PDF is larger than ${MAX_PICTURE_BYTES / 1e6} MB. ${SCREENSHOT_ADVICE}`);
  }
  const start = new TextDecoder().decode(await readBytes(file.slice(0, START_BYTES)));
  if (!start.includes('obj')) throw refusal('damaged');
  try {
    return await searchPages(await openPdf(await readBytes(file)), onProgress);
  } catch (error) {
    if (error instanceof VaultError) throw error;
    const needsPassword = error instanceof Error && error.name === 'PasswordException';
    throw refusal(needsPassword ? 'password' : 'damaged');
  }
}
