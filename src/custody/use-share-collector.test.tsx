import { act, renderHook, waitFor } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { CODE, RECORD } from '../../test/support/render.tsx';
import { newSet, readCode, unlock } from '../vault/secrets.ts';
import { useShareCollector } from './use-share-collector.ts';

const { slot, shares: concealed } = await newSet(await unlock(RECORD, await readCode(CODE)), {
  holders: ['A', 'B'],
  threshold: 2,
});
const shares = concealed.reveal();

test('kits that were refused are not let in by a later file that passes the check', async () => {
  const own = { ...RECORD, ownerPublicKey: 'a'.repeat(64) };
  const onOpened = vi.fn<() => Promise<void>>();
  const check = async ({ record }) => {
    if (record.ownerPublicKey !== own.ownerPublicKey) throw new Error('Another organisation');
  };
  const { result } = renderHook(() => useShareCollector({ name: 'restore' }, { check, onOpened }));
  const choose = (records: object[]) =>
    act(async () => {
      result.current.addSources(records.map((record) => new Blob([JSON.stringify(record)])));
      await result.current.settled();
    });
  await choose(shares.map((share) => ({ ...RECORD, slots: [slot], share })));
  expect(result.current.error?.message).toBe('Another organisation');
  await choose([own]);
  expect(onOpened).not.toHaveBeenCalled();
  expect(result.current.file?.record).toEqual(own);
  expect(result.current.error?.message).toContain('start again');
});

test('a verdict that comes after "Start again" is withdrawn, and the fields are not emptied twice', async () => {
  let verdict: string | undefined;
  let finishComparing;
  async function onOpened() {
    await new Promise((resolve) => (finishComparing = resolve));
    verdict = 'It works';
  }
  const { result } = renderHook(() =>
    useShareCollector({ name: 'restore' }, { onOpened, onChange: () => (verdict = undefined) }),
  );
  const kits = shares.map((share) => new Blob([JSON.stringify({ ...RECORD, slots: [slot], share })]));
  act(() => result.current.addSources(kits));
  await waitFor(() => expect(finishComparing).toBeDefined());
  act(() => result.current.startAgain());
  const { round } = result.current;
  finishComparing();
  await act(() => result.current.settled());
  expect(verdict).toBeUndefined();
  expect(result.current.round).toBe(round);
});
