import { expect, onTestFinished, test, vi } from 'vitest';
import { client, loadConfig } from './client.ts';
import { dropEarlyRequests, startEarlyRequests } from './early-requests.ts';

// early-requests.ts cannot import the route table, so it spells its paths out. A path that differed from the table's would
// be requested in vain, and the client would then send a second request.
test.each([
  ['consent/a-1', [client.getAccount, () => client.consent.get('a-1'), client.oauth.sessions.list, loadConfig]],
  ['', [client.getAccount, client.oauth.sessions.list, loadConfig]],
  ['keys', [client.getAccount, loadConfig]],
])('the early requests of %s are those that the client would send', async (page, reads) => {
  const fetch = vi.fn(async () => Response.json({}));
  vi.stubGlobal('fetch', fetch);
  onTestFinished(dropEarlyRequests);

  startEarlyRequests(import.meta.env.BASE_URL + page);
  expect(fetch).toHaveBeenCalledTimes(reads.length);
  await Promise.allSettled(reads.map((read) => read()));
  expect(fetch).toHaveBeenCalledTimes(reads.length);
});
