import { act, renderHook } from '@testing-library/react';
import { expect, test } from 'vitest';
import { useLatestResult } from './use-latest-result.ts';

test('work that starts while other work is running cancels it, and only its own outcome shows', async () => {
  const runs: { signal: AbortSignal; finish: () => void }[] = [];
  const { result } = renderHook(() => useLatestResult<string>());
  for (const name of ['first', 'second']) {
    act(() =>
      result.current.start(
        ({ signal }) => new Promise((resolve) => runs.push({ signal, finish: () => resolve(name) })),
      ),
    );
  }
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  await act(async () => runs[1].finish());
  await act(async () => runs[0].finish());
  expect(result.current.value).toBe('second');
  act(() => result.current.clear());
  expect(result.current.value).toBeUndefined();
});
