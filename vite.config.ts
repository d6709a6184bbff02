import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig, type Plugin, type UserConfig } from 'vite';
import type { ViteUserConfig } from 'vitest/config';
import { CHECKSUMS, listChecksums } from './deploy/checksums.ts';
import { compress } from './scripts/build/compress.ts';
import { eagerCompile } from './scripts/build/eager-compile.ts';
import { licensesFile, noteBundledPackages } from './scripts/build/licenses.ts';
import { preloadApp } from './scripts/build/preload-app.ts';
import { recoverPage } from './scripts/build/recover-page.ts';

const checksums: Plugin = {
  name: 'checksums',
  writeBundle({ dir = 'dist' }) {
    writeFileSync(join(dir, CHECKSUMS), listChecksums(dir));
  },
};

const dashboard: UserConfig = {
  base: '/dashboard/',
  plugins: [
    react(),
    preloadApp(),
    recoverPage(),
    noteBundledPackages(),
    licensesFile(),
    eagerCompile(['consent', 'mount', 'start', 'overview']),
    compress(),
    checksums,
  ],
  worker: { format: 'es', plugins: () => [noteBundledPackages()] },
  build: {
    rolldownOptions: {
      // Compressing and building recover.html take most of the time, which is no cause for a warning.
      checks: { bundlerTimings: false },
      // Without this, a page that uses one function of an entry file of vault/ or api/ would load every module behind it.
      treeshake: { moduleSideEffects: [{ test: /src.(vault|api)./, sideEffects: false }] },
      output: {
        codeSplitting: {
          // The consent page loads the entry, `consent` and React DOM (`mount`), and nothing else.
          groups: [
            { name: 'index', tags: ['$initial'] },
            { name: 'consent', test: /src.app.start-consent/ },
            { name: 'mount', test: /src.app.mount/ },
            // The overview adds only these two. Even from the cache, each further file would cost it some milliseconds.
            { name: 'start', test: /src.app.start\.tsx/ },
            { name: 'overview', test: /src.features.overview.overview-page/ },
          ],
        },
      },
    },
    // The CSP allows no data: URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    // The password dictionary is this large, and loads on demand.
    chunkSizeWarningLimit: 600,
  },
};

/** The same dashboard, with `#sdk` resolved to the file that imports Witnium's SDK. */
const sdk: UserConfig = { ...dashboard, resolve: { conditions: ['witnium-sdk', ...defaultClientConditions] } };

/** The installed command: the CLI and the sandbox as plain JavaScript, with their dependencies left outside. */
const cli: UserConfig = {
  publicDir: false,
  build: {
    ssr: 'cli/main.ts',
    outDir: 'lib',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'cli.js', chunkFileNames: '[name].js' } },
  },
};

const tests: ViteUserConfig = {
  test: {
    pool: 'threads',
    maxWorkers: 2,
    isolate: false,
    setupFiles: 'test/support/fresh-modules.ts',
    testTimeout: 60_000,
    hookTimeout: 30_000,
    restoreMocks: true,
    unstubGlobals: true,
    projects: [
      { extends: true, test: { name: 'unit', include: ['{src,sandbox,cli,deploy,test}/**/*.test.ts'] } },
      { extends: true, test: { name: 'screens', include: ['src/**/*.test.tsx'], environment: 'happy-dom' } },
    ],
  },
};

export default defineConfig(({ mode }) => ({ cli, sdk, test: tests })[mode] ?? dashboard);
