import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

export const CHECKSUMS = 'SHA256SUMS';
/** Each deployment writes its own settings file, so the build has no checksum for it. */
export const OWN_FILE = 'config.json';

export function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** In the format of `sha256sum`, sorted by name. */
export function listChecksums(folder: string): string {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .filter((name) => name !== CHECKSUMS && name !== OWN_FILE)
    .sort()
    .map((name) => `${sha256(readFileSync(join(folder, name)))}  ${name}\n`)
    .join('');
}

export function parseChecksums(text: string): { hash: string; name: string }[] {
  return text
    .trim()
    .split(/\r?\n/)
    .map((line, index) => {
      const [, hash, name] = /^([0-9a-f]{64}) [ *](\w[\w./-]*)$/.exec(line) ?? [];
      if (!hash || !name) throw new Error(`Line ${index + 1} of the checksum list is not a SHA-256 and a file name.`);
      return { hash, name };
    });
}
