// Vite's `build.license` sees one bundle only. The workers and recover.html are bundled apart, so this collects from all.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { z } from 'zod';

/** Witnium's own code, which Witnium owes itself no notice for, and which may come without a licence file. */
const OWN_PACKAGES = /node_modules\/@witnium-tech\//;
const LICENSES_FILE = 'licenses.txt';
const manifest = z.object({ name: z.string(), version: z.string(), license: z.string() });

/** Notices that a package's own licence file lacks, for other people's code that is compiled into it. */
const EMBEDDED_CODE: Record<string, (folder: string) => string[]> = {
  'pdfjs-dist': (folder) => [
    ...licenseFilesIn(join(folder, 'wasm')),
    fileURLToPath(new URL('pdfjs-embedded-notices.txt', import.meta.url)),
  ],
};

/** The folders of the packages that have code in any bundle of this build. */
const bundledPackages = new Set<string>();

function packageFolderOf(moduleId: string): string | undefined {
  return /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(moduleId.replaceAll('\\', '/'))?.[0];
}

function licenseFilesIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /^(licen[sc]e|copying|notice)/i.test(name));
  return names.sort().map((name) => join(folder, name));
}

function noticeOf(folder: string): string {
  const { name, version, license } = manifest.parse(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')));
  const files = licenseFilesIn(folder);
  if (files.length === 0) throw new Error(`${name} is in the build, but has no licence file to ship with it.`);
  const texts = [...files, ...(EMBEDDED_CODE[name]?.(folder) ?? [])].map((file) => readFileSync(file, 'utf8').trim());
  return [`## ${name} ${version} (${license})`, ...texts].join('\n\n');
}

function noticesOf(folders: Iterable<string>): string {
  const notices = [...new Set(folders)]
    .filter((folder) => !OWN_PACKAGES.test(folder) || licenseFilesIn(folder).length > 0)
    .map(noticeOf)
    .sort();
  return `This build contains the following libraries, under these licences.\n\n${notices.join('\n\n')}\n`;
}

/** The notices of the libraries among these modules, for a file that is handed on by itself. */
export function licenseNotices(moduleIds: string[]): string {
  return noticesOf(moduleIds.flatMap((id) => packageFolderOf(id) ?? []));
}

/** Goes into every bundle that ends up in the build. */
export function noteBundledPackages(): Plugin {
  return {
    name: 'note-bundled-packages',
    renderChunk(_code, { moduleIds }) {
      for (const folder of moduleIds.flatMap((id) => packageFolderOf(id) ?? [])) bundledPackages.add(folder);
    },
  };
}

/** Comes after every plugin that runs a build of its own. */
export function licensesFile(): Plugin {
  return {
    name: 'licenses-file',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: LICENSES_FILE, source: noticesOf(bundledPackages) });
    },
  };
}
