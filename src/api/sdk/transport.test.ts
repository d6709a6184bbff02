import { expect, test, vi } from 'vitest';
import { outcomeUnknown } from '../errors.ts';
import { readAnswer } from '../transport/answers.ts';
import { sdk } from './installed.ts';

vi.mock('@witnium-tech/witniumchain', () => import('../../../test/sdk-double/index.ts'));
vi.hoisted(() => vi.stubGlobal('location', { origin: 'https://accounts.example' }));

const revoke = () => sdk!('revokeSession')!.send({ params: { id: 'a' } });
const meaningOf = (error) => [error.failure, error.status, error.message, error.retryable, outcomeUnknown(error)];
const json = (status: number, message: string) => async () => Response.json({ message }, { status });

test.each([
  ['a refusal', json(404, 'No such session')],
  ['an ended session', json(401, 'Unauthorized')],
  ['an unknown route', json(404, 'Cannot DELETE /v1/double/grants/a')],
  ['too many requests', json(429, 'Slow down')],
  ['a fault of the server', json(500, 'stack trace')],
  ['a gateway’s page', async () => new Response('<h1>Not Found</h1>', { status: 404 })],
  ['an error with no body', async () => new Response('', { status: 403 })],
  ['a lost answer', () => Promise.reject(new TypeError('Failed to fetch'))],
])('%s means the same through the SDK as over HTTP, and is not repeated', async (_name, answer) => {
  const fetch = vi.fn(answer);
  vi.stubGlobal('fetch', fetch);
  const overHttp = await readAnswer(answer(), '').catch(meaningOf);
  expect(overHttp).toHaveLength(5);
  expect(await revoke().catch(meaningOf)).toEqual(overHttp);
  expect(fetch).toHaveBeenCalledOnce();
});

test('a call that never ends is given up after the route’s time, with its outcome unknown', async () => {
  const deadline = new AbortController();
  const timeout = vi.spyOn(AbortSignal, 'timeout').mockReturnValue(deadline.signal);
  vi.stubGlobal('fetch', () => new Promise(() => undefined));
  const failure = sdk!('pauseContract')!.send({ body: {} }).catch(meaningOf);
  deadline.abort(new DOMException('', 'TimeoutError'));
  expect(await failure).toEqual(['timeout', 0, expect.stringContaining('within 100 seconds'), true, true]);
  expect(timeout).toHaveBeenCalledWith(100_000);
});

test('details name the SDK’s method and not our guess at its path, and other routes are left to HTTP', async () => {
  vi.stubGlobal('fetch', json(500, 'Down'));
  await expect(revoke()).rejects.toMatchObject({
    details: 'client.oauth.sessions.revoke() answered HTTP 500. Witnium said: “Down”',
  });
  expect(sdk!('loginMfa')).toBeUndefined();
});
