import { scratchFolder } from '../../test/support/sandbox.ts';
import { expect, test } from '../support/fixtures.ts';
import { journey, readPaper } from './journey.ts';
import { launchWebKitGtk } from './webkitgtk.ts';

test('WebKitGTK: signup, restore, consent, witnessing and reading paper', async ({ sandbox, agentSite }) => {
  const downloads = scratchFolder();
  const webkit = await launchWebKitGtk(downloads);
  try {
    await journey(webkit.emptyTab, sandbox, agentSite, downloads);
    await readPaper(await webkit.emptyTab(), sandbox);
    await webkit.endSession();
    expect(webkit.problems).toEqual([]);
  } finally {
    await webkit.close();
  }
});
