import { act, renderHook } from '@testing-library/react';
import { expect, test } from 'vitest';
import { useFileReading } from './use-file-reading.ts';

test('a file that is picked while another is being read cancels it, and only its own outcome shows', async () => {
  const readings: { signal: AbortSignal; finish: () => void }[] = [];
  const { result } = renderHook(() =>
    useFileReading(
      (file, { signal }) => new Promise((resolve) => readings.push({ signal, finish: () => resolve(file.name) })),
    ),
  );
  for (const name of ['first', 'second']) act(() => result.current.onFiles([new File([], name)]));
  expect(readings.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  await act(async () => readings[1].finish());
  await act(async () => readings[0].finish());
  expect(result.current.result).toBe('second');
  act(() => result.current.clear());
  expect(result.current.result).toBeUndefined();
});
