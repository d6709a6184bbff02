import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { CHECKSUMS, listChecksums } from './deploy/checksums.ts';
import { compress } from './scripts/build/compress.ts';
import { eagerCompile } from './scripts/build/eager-compile.ts';
import { preloadApp } from './scripts/build/preload-app.ts';
import { recoverPage } from './scripts/build/recover-page.ts';

const checksums: Plugin = {
  name: 'checksums',
  writeBundle({ dir = 'dist' }) {
    writeFileSync(join(dir, CHECKSUMS), listChecksums(dir));
  },
};

export default defineConfig({
  base: '/dashboard/',
  plugins: [react(), preloadApp(), recoverPage(), eagerCompile(['consent', 'mount']), compress(), checksums],
  worker: { format: 'es' },
  build: {
    rolldownOptions: {
      output: {
        codeSplitting: {
          // The consent page loads the entry, `consent` and React DOM (`mount`), and nothing else.
          groups: [
            { name: 'index', tags: ['$initial'] },
            { name: 'consent', test: /src.app.start-consent/ },
            { name: 'mount', test: /src.app.mount/ },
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
});
