import { chromium } from '@playwright/test';
import { openSample } from '../e2e/support/sample.ts';
import { scratchFolder } from '../test/support/sandbox.ts';
import { compareWithBare, test } from './slow-visits.ts';

test('until the overview of the sample shows its tiles', async ({ baseURL, launchOptions }) => {
  // A profile on disk, as an admin has: a private one keeps no compiled code.
  const context = await chromium.launchPersistentContext(scratchFolder(), { ...launchOptions, baseURL });
  const [first] = context.pages();
  await openSample(first, { keys: true });
  await first.goto('./');
  await first.getByText('in the last 30 days').waitFor();
  await first.goto('about:blank');
  // The count of witnesses needs a token and then one request for each page of the list, so it is timed apart.
  await compareWithBare(context, './', {
    'The overview’s tiles show': 'Agents 5 connected',
    'the count of witnesses and the chart': 'in the last 30 days',
  });
  await context.close();
});
