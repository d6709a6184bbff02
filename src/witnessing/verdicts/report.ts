// The result of a check, in the words that both the page and the command show.
import type { Witness } from '../../api/shapes.ts';
import { inert } from '../../lib/inert.ts';
import { csvInPieces } from '../../lib/text-pieces.ts';
import type { NotPassed } from './verdict.ts';

/** In the order in which they are shown. */
export const FILE_STATUSES = [
  'changed',
  'missing',
  'added',
  'moved',
  'not confirmed',
  'not checked',
  'not compared',
  'listed',
] as const;
export type FileStatus = (typeof FILE_STATUSES)[number];

export interface FileResult {
  status: FileStatus;
  path: string;
  /** Where a moved file was. */
  movedFrom?: string;
  /** A sentence of ours, which never quotes a name. */
  reason?: string;
  listedHash?: string;
  foundHash?: string;
}

export interface Report {
  /** `unchecked` says nothing for or against what was checked. */
  outcome: 'passed' | 'not-passed' | 'unchecked';
  title: string;
  /** For a pass, this continues the title's sentence. Otherwise it is a sentence of its own. */
  text: string;
  /** The slip that most likely explains why it did not pass, and what to do about it. */
  cause?: string;
  /** Set where the evidence is sound as far as it was checked, and only the file is not what it is about. */
  isOtherContent?: boolean;
  /** What else is needed to understand this result. */
  notes: string[];
  /** What a pass proves, and what it does not. */
  limits: string[];
  /** Unchanged files are left out. */
  files: FileResult[];
  /** The organisation's Witnium ID, where the server confirmed a witness of theirs. */
  contract?: string;
  /** The server's copy, where one witness passed. */
  witness?: Witness;
}

export function plainReport(outcome: Report['outcome'], title: string, text: string): Report {
  return { outcome, title, text, notes: [], limits: [], files: [] };
}

export function reportOfVerdict({ kind, title, text }: NotPassed): Report {
  return plainReport(kind === 'not-understood' ? 'unchecked' : 'not-passed', title, text);
}

/** `what` completes "exactly …", such as "this file". */
export function whatAPassMeans(what: string, expectedContract: string | undefined): string[] {
  const limits = expectedContract
    ? 'It does not prove who made the content, or that what it says is true.'
    : 'It does not prove who made the content, that what it says is true, or whose Witnium ID this is: ask the organisation for its ID, and compare.';
  return [
    `This shows that exactly ${what} existed by that time, and that someone signed for it under that Witnium ID.`,
    `${limits} The time is the word of Witnium’s server, since this check does not read the chain.`,
  ];
}

const CSV_HEADER = ['Result', 'File', 'Moved from', 'Reason', 'Listed SHA-256', 'Found SHA-256'];
const MAX_PATH_LENGTH = 4096;

export function fileResultsCsv(files: FileResult[]): Iterable<string> {
  return csvInPieces(CSV_HEADER, files, (file) => [
    file.status,
    inert(file.path, MAX_PATH_LENGTH),
    inert(file.movedFrom ?? '', MAX_PATH_LENGTH),
    file.reason,
    file.listedHash,
    file.foundHash,
  ]);
}
