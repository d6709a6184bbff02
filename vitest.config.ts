import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 30_000,
    restoreMocks: true,
    unstubGlobals: true,
    projects: [
      { extends: true, test: { name: 'unit', include: ['{src,sandbox,cli,deploy,test}/**/*.test.ts'] } },
      { extends: true, test: { name: 'screens', include: ['src/**/*.test.tsx'], environment: 'happy-dom' } },
    ],
  },
});
