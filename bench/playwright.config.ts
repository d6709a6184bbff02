import { defineConfig } from '@playwright/test';
import tests from '../e2e/playwright.config.ts';

/** One worker, so that nothing competes with what is being timed. */
export default defineConfig({
  use: tests.use,
  testMatch: '*.bench.ts',
  workers: 1,
  timeout: 600_000,
  outputDir: '../test-results',
  reporter: 'dot',
});
