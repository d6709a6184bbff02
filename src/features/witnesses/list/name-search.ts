import { namesOf, type WitnessedFile } from '../../../history/witnessed-files.ts';

/** Removes case and accents, so that a search ignores both, however the file system encodes an accent. */
function searchable(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** Gives the files that have a name with all of the words, by fingerprint, in the order of their names. */
export type NameSearch = (words: string) => Map<string, WitnessedFile>;

/** A copy is found under its own name, and that name then comes first. */
export function indexByName(files: WitnessedFile[]): NameSearch {
  const index = files
    .flatMap((file) => namesOf(file).map((name) => ({ file, name, searchableName: searchable(name) })))
    .sort((a, b) => (a.searchableName < b.searchableName ? -1 : 1));

  return (text) => {
    const words = searchable(text).split(/\s+/);
    const found = new Map<string, WitnessedFile>();
    for (const { file, name, searchableName } of index) {
      if (found.has(file.dataHash) || !words.every((word) => searchableName.includes(word))) continue;
      found.set(file.dataHash, { ...file, name, otherNames: namesOf(file).filter((other) => other !== name) });
    }
    return found;
  };
}
