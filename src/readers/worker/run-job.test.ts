import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { VaultError } from '../../vault/format.ts';
import { fromSentError, toSentError, UNREADABLE, type JobReply } from './messages.ts';
import { LOAD_DEADLINE_MS, RECORD_DEADLINE_MS, runJob, STEP_DEADLINE_MS, type JobContext } from './run-job.ts';

/** Starts a job in a worker that does only what the test makes it do. */
function start(context: JobContext = {}) {
  const worker = Object.assign(new EventTarget(), { postMessage: vi.fn(), terminate: vi.fn() });
  const job = runJob(() => worker as unknown as Worker, 'the file', 'Reading', context, RECORD_DEADLINE_MS);
  return {
    worker,
    outcome: job.catch((error) => error.message),
    reply: (data: JobReply) => worker.dispatchEvent(new MessageEvent('message', { data })),
  };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('the worker gets only the file, and is ended once it has answered', async () => {
  const { worker, outcome, reply } = start();
  reply({ type: 'result', result: 7 });
  expect(await outcome).toBe(7);
  expect(worker.postMessage.mock.calls).toEqual([['the file']]);
  expect(worker.terminate).toHaveBeenCalled();
  expect(vi.getTimerCount()).toBe(0);
});

test('a worker that makes no progress is ended at the deadline', async () => {
  const { worker, outcome, reply } = start();
  for (let step = 0; step < 3; step++) {
    reply({ type: 'progress' });
    await vi.advanceTimersByTimeAsync(STEP_DEADLINE_MS - 1);
  }
  expect(worker.terminate).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(await outcome).toContain('no progress for 10 seconds');
  expect(worker.terminate).toHaveBeenCalled();
});

test('a worker that keeps making progress is ended at the overall deadline', async () => {
  const { worker, outcome, reply } = start();
  for (let elapsed = 0; elapsed < RECORD_DEADLINE_MS; elapsed += STEP_DEADLINE_MS / 2) {
    expect(worker.terminate).not.toHaveBeenCalled();
    reply({ type: 'progress' });
    await vi.advanceTimersByTimeAsync(STEP_DEADLINE_MS / 2);
  }
  expect(await outcome).toContain('took too long');
  expect(worker.terminate).toHaveBeenCalled();
});

test('a partial result outlasts a failure and a deadline, but not Cancel', async () => {
  const cancel = new AbortController();
  const [failing, stuck, cancelled] = [start(), start(), start({ signal: cancel.signal })];
  for (const { reply } of [failing, stuck, cancelled]) {
    reply({ type: 'progress', partialResult: 'page 1' });
    reply({ type: 'progress' });
  }
  failing.reply({ type: 'failure', error: { message: 'Too complex' } });
  cancel.abort();
  await vi.advanceTimersByTimeAsync(STEP_DEADLINE_MS);
  expect([await failing.outcome, await stuck.outcome]).toEqual(['page 1', 'page 1']);
  expect(await cancelled.outcome).toContain('cancelled');
});

test('Cancel ends the worker', async () => {
  const cancel = new AbortController();
  const { worker, outcome } = start({ signal: cancel.signal });
  cancel.abort();
  expect(await outcome).toContain('cancelled');
  expect(worker.terminate).toHaveBeenCalled();
});

test('a worker that does not load is told from one that fails on the file', async () => {
  const [missing, hanging, crashed] = [start(), start(), start()];
  missing.worker.dispatchEvent(new Event('error'));
  crashed.reply({ type: 'progress' });
  crashed.worker.dispatchEvent(new Event('error'));
  await vi.advanceTimersByTimeAsync(LOAD_DEADLINE_MS);
  expect(await missing.outcome).toContain('could not be loaded');
  expect(await hanging.outcome).toContain('could not be loaded');
  expect(await crashed.outcome).toBe(UNREADABLE);
});

test('our own errors reach the page, and the browser’s, which can quote the file, do not', () => {
  const sent = (error: unknown) => fromSentError(structuredClone(toSentError(error)));
  expect(sent(new VaultError('damaged'))).toBeInstanceOf(VaultError);
  expect(sent(new Error('This is not a receipt.')).message).toBe('This is not a receipt.');
  expect(sent(new SyntaxError('Unexpected token in "ownerPrivateKey": "00'))).toEqual(new Error(UNREADABLE));
});
