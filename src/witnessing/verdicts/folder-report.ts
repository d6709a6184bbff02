// Puts the comparison of a folder into words.
import { count } from '../../lib/count.ts';
import type { ListedFile } from '../folders/checksum-list.ts';
import { portableName, type Comparison } from '../folders/compare-folder.ts';
import { FILE_STATUSES, type FileResult, type FileStatus, type Report } from './report.ts';
import type { FolderSubject } from './subject.ts';

const DIFFERENCES: FileStatus[] = ['changed', 'missing', 'added', 'moved'];

export function sortResults(results: FileResult[]): FileResult[] {
  return FILE_STATUSES.flatMap((status) =>
    results.filter((result) => result.status === status).sort((a, b) => (a.path < b.path ? -1 : 1)),
  );
}

/** For example "2 changed, 1 missing and 9 unchanged". */
export function describeCounts({ results, unchangedCount }: Comparison): string {
  const counts = FILE_STATUSES.filter((status) => status !== 'not compared')
    .map((status) => ({ word: String(status), total: results.filter((result) => result.status === status).length }))
    .concat({ word: 'unchanged', total: unchangedCount })
    .filter(({ total }) => total > 0)
    .map(({ word, total }) => `${total} ${word}`);
  return new Intl.ListFormat('en-GB').format(counts) || 'No files';
}

/** Sentences to follow a pass, each with a space before it, so that the pass does not seem to cover these too. */
export function whatAPassLeavesOut({ hidesDotFiles }: FolderSubject, results: FileResult[]): string {
  const total = results.filter(({ status }) => status === 'not compared').length;
  const notCompared = total > 0 ? ` ${count(total, 'other item')} ${total === 1 ? 'was' : 'were'} not compared.` : '';
  const unseen = hidesDotFiles ? ' This browser would not see an added file whose name begins with a dot.' : '';
  return notCompared + unseen;
}

/** Whether a changed or missing file shares its name with another listed file, once capitals and the form of accents are ignored. */
function hasCollidingName(list: ListedFile[], results: FileResult[]): boolean {
  const lost = results.filter(({ status }) => status === 'missing' || status === 'changed');
  if (lost.length === 0) return false;
  const foldedName = (path: string): string => portableName(path).toLowerCase();
  const uses = new Map<string, number>();
  for (const { path } of list) {
    const name = foldedName(path);
    uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return lost.some(({ path }) => (uses.get(foldedName(path)) ?? 0) > 1);
}

/** What else a reader needs in order to understand the comparison. */
export function comparisonNotes(list: ListedFile[], { results, respeltCount }: Comparison): string[] {
  const notes: string[] = [];
  if (respeltCount > 0) {
    notes.push(
      `The list spells ${count(respeltCount, 'name')} with another form of an accent or a slash, as happens between systems.`,
    );
  }
  if (hasCollidingName(list, results)) {
    notes.push(
      'Some listed names differ only in capitals or in the form of an accent. macOS and Windows may keep only one of them.',
    );
  }
  return notes;
}

/** Only a folder in which every file is unchanged passes. Returns null for such a folder. */
export function folderFailure({ results, unchangedCount }: Comparison): Pick<Report, 'outcome' | 'title'> | null {
  const has = (wanted: FileStatus): boolean => results.some(({ status }) => status === wanted);
  if (DIFFERENCES.some(has)) return { outcome: 'not-passed', title: 'This folder has changed' };
  if (has('not confirmed')) return { outcome: 'not-passed', title: 'Not every file is confirmed' };
  if (has('not checked') || unchangedCount === 0) {
    return { outcome: 'unchecked', title: 'The folder could not be checked in full' };
  }
  return null;
}
