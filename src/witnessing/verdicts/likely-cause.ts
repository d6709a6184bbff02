// The usual slips by which a genuine file or folder fails its check. They only add a sentence, and never change a verdict.
import { inert } from '../../lib/inert.ts';
import { LOOKALIKE_WORDS } from '../receipts/recognise-evidence.ts';
import type { FileResult } from './report.ts';
import type { Subject } from './subject.ts';

export function lookalikeAdvice(subject: Subject): string | undefined {
  if (subject.kind !== 'file' || !subject.looksLike) return undefined;
  return `What you gave as the file looks like ${LOOKALIKE_WORDS[subject.looksLike]}. Give the file that it is about.`;
}

export function zippedFolderAdvice(subject: Subject): string | undefined {
  if (subject.kind !== 'file' || !/\.zip$/i.test(subject.name)) return undefined;
  return 'If this zip holds the folder, unpack it and check the folder itself.';
}

/** The names under which the dashboard saves its zips, and the receipt that an unpacked seal has. */
const EVIDENCE_NAME = /(^|\/)((seal-|witnium-receipts)[^/]*\.zip|SHA256SUMS\.receipt\.json)$/;

/** `zipHash` is the fingerprint of the zip that is checked against, by which it is known under any name. */
export function evidenceInsideAdvice(
  unlisted: Pick<FileResult, 'path' | 'foundHash'>[],
  zipHash?: string,
): string | undefined {
  const found = unlisted.find(({ path, foundHash }) => EVIDENCE_NAME.test(path) || (zipHash && foundHash === zipHash));
  return (
    found && `“${inert(found.path)}” looks like the seal or the receipts. Move it out of the folder, and check again.`
  );
}

/** Unpacking a zip often leaves the folder inside another of the same name. */
export function nestedFolderAdvice(paths: string[]): string | undefined {
  const prefix = /^[^/]+\//.exec(paths[0] ?? '')?.[0];
  if (!prefix || !paths.every((path) => path.startsWith(prefix))) return undefined;
  return `The files are all inside its subfolder “${inert(prefix.slice(0, -1))}”. Choose that folder instead.`;
}

/** For a folder that was compared with a list. */
export function folderAdvice(results: FileResult[], unchangedCount: number, zipHash: string): string | undefined {
  const moved = results.filter(({ status }) => status === 'moved');
  if (unchangedCount === 0 && moved.length > 0) {
    const movedDown = moved.every(({ path, movedFrom }) => path.endsWith(`/${movedFrom}`));
    const nested = movedDown ? nestedFolderAdvice(moved.map(({ path }) => path)) : undefined;
    return nested ?? 'No file is in its place. You may have chosen a folder above or below the right one.';
  }
  return evidenceInsideAdvice(
    results.filter(({ status }) => status === 'added'),
    zipHash,
  );
}
