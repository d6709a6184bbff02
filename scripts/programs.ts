import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** A program named by a setting, or else the first of these names on PATH. */
export function findProgram(setting: string, names: string[], moreFolders: string[] = []): string | undefined {
  const chosen = process.env[setting];
  if (chosen && !existsSync(chosen)) throw new Error(`${setting} names ${chosen}, which does not exist.`);
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', ...moreFolders];
  return (
    chosen || names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path))
  );
}

export function findChromium(): string | undefined {
  // The headless shell is the same engine without the browser's own windows, and runs the tests faster.
  const found = findProgram('CHROMIUM_PATH', [
    'chromium-headless-shell',
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
  ]);
  return found ?? [chromium.executablePath()].find((path) => existsSync(path));
}

/** Keeps Chromium from calling home. */
export const CHROMIUM_FLAGS = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function requireProgram(setting: string, names: string[], debianPackage = names[0]): string {
  const found = findProgram(setting, names);
  if (!found)
    throw new Error(`This test needs ${names[0]}. Run "sudo apt-get install ${debianPackage}", or set ${setting}.`);
  return found;
}

/** Debian keeps it off PATH, in a folder that is named after the architecture. */
export function requireMiniBrowser(): string {
  const folders = readdirSync('/usr/lib').map((name) => join('/usr/lib', name, 'webkit2gtk-4.1'));
  return (
    findProgram('MINIBROWSER_PATH', ['MiniBrowser'], folders) ??
    requireProgram('MINIBROWSER_PATH', ['MiniBrowser'], 'webkit2gtk-driver')
  );
}
