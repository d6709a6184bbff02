import { expect, onTestFinished, test, vi } from 'vitest';

test('only a script that the headers confine is started as a worker', async () => {
  vi.stubEnv('DEV', false);
  onTestFinished(() => void vi.unstubAllEnvs());
  const Worker = vi.fn();
  vi.stubGlobal('Worker', Worker);
  const { startWorker } = await vi.importActual<typeof import('./start-worker.ts')>('./start-worker.ts');
  const assets = `${import.meta.env.BASE_URL}assets/`;
  for (const url of [`${assets}index-a.js`, `${assets}../pdf-worker-a.js`, `//other.example${assets}pdf-worker-a.js`]) {
    expect(() => startWorker(url)).toThrow('not one of');
  }
  startWorker(`${assets}parser-worker-B_4-x.js`);
  expect(Worker.mock.calls).toEqual([[`${assets}parser-worker-B_4-x.js`, { type: 'module' }]]);
});
