import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from '../scripts/programs.ts';

export default defineConfig({
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 10_000 },
  reporter: 'list',
  outputDir: '../test-results',
  use: {
    actionTimeout: 15_000,
    locale: 'en-GB',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_FLAGS },
  },
  projects: [
    { name: 'app', testDir: '.', testIgnore: ['**/deploy/**', '**/pictures/**'] },
    // Needs nginx, Firefox and WebKitGTK too.
    { name: 'deploy', testDir: 'deploy' },
    // Writes the README's pictures into docs/.
    { name: 'pictures', testDir: 'pictures' },
  ],
});
