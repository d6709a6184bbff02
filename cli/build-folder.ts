import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CHECKSUMS, OWN_FILE } from '../deploy/checksums.ts';

export const BUILD = fileURLToPath(new URL('../dist', import.meta.url));

/** This build's checksum list, or the one in the file named. */
export function readChecksums(file?: string): string {
  const ownList = join(BUILD, CHECKSUMS);
  if (!file && !existsSync(ownList))
    throw new Error('There is no build to compare with. Run "npm run build", or name a list with --sums.');
  return readFileSync(file ?? ownList, 'utf8');
}

export function copyBuild(folder: string): void {
  const holdsFiles = existsSync(folder) && readdirSync(folder).length > 0;
  const isEarlierCopy = existsSync(join(folder, CHECKSUMS));
  if (holdsFiles && !isEarlierCopy) {
    throw new Error(`${folder} holds other files. Name an empty folder, or one with an earlier copy.`);
  }
  // A deployment's own settings stay, and so do older assets, which open tabs may still ask for.
  const isDeployedConfig = (path: string): boolean => path.endsWith(OWN_FILE) && existsSync(path);
  cpSync(BUILD, folder, { recursive: true, filter: (_from, to) => !isDeployedConfig(to) });
}
