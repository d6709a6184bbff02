import { defineConfig } from 'vite';

/** The installed command: the CLI and the sandbox as plain JavaScript, with their dependencies left outside. */
export default defineConfig({
  publicDir: false,
  build: {
    ssr: 'cli/main.ts',
    outDir: 'lib',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'cli.js', chunkFileNames: '[name].js' } },
  },
});
