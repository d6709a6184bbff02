import { act, screen, waitFor } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { alertWith, CODE, fill, press, RECORD, renderInApp } from '../../test/support/render.tsx';
import { UnlockDialog } from './unlock-dialog.tsx';
import { UnlockProvider, useUnlock } from './unlock.tsx';

function open(request = {}) {
  const onAnswer = vi.fn();
  const { unmount } = renderInApp(
    <UnlockDialog
      request={{ title: 'Sign?', what: <p>One message</p>, record: RECORD, ...request }}
      onAnswer={onAnswer}
    />,
    '/keys',
  );
  return { onAnswer, unmount };
}

function withPasskey(get, request = {}) {
  vi.stubGlobal('navigator', Object.create(navigator, { credentials: { value: { get } }, userAgent: { value: '' } }));
  return open({
    ...request,
    record: { ...RECORD, slots: RECORD.slots.map((slot) => ({ ...slot, rpId: location.hostname })) },
  });
}

test('it says what will be signed, shows each failure at the field, and answers only for a code that opens the keys', async () => {
  const { onAnswer } = open();
  expect(screen.getByRole('dialog').textContent).toContain('Sign?One message');
  for (const [typed, words] of [
    ['123456', 'two-step'],
    [CODE.replace('6105', '6106'), 'group 2'],
    ['', 'has 0'],
  ]) {
    await fill('Vault code', typed);
    await press(/^Unlock/);
    expect((await alertWith(words)).previousElementSibling).toBe(document.activeElement);
  }
  expect(onAnswer).not.toHaveBeenCalled();
  await fill(
    'Vault code',
    CODE.replace(/\d/g, (digit) => '٠١٢٣٤٥٦٧٨٩'[digit]),
  );
  await press(/^Unlock/);
  await waitFor(() => expect(onAnswer).toHaveBeenCalledWith(expect.objectContaining({ record: RECORD })));
});

test('its buttons name the action', () => {
  withPasskey(vi.fn(), { action: 'revoke key' });
  const names = screen.getAllByRole('button').map(({ textContent }) => textContent);
  expect(names).toEqual(['Use passkey and revoke key', 'Unlock and revoke key', 'Cancel']);
});

test('without the keys it leads to Restore and back', () => {
  open({ record: undefined });
  expect(screen.getByText('Restore keys').getAttribute('href')).toBe('/restore?next=%2Fkeys');
});

test('what can be done without the keys is offered in place of a restore', async () => {
  const { onAnswer } = open({ record: undefined, skip: 'Disconnect now' });
  expect(screen.getByRole('dialog').textContent).toBe('Sign?One messageDisconnect nowCancel');
  await press('Disconnect now');
  await press('Cancel');
  expect(onAnswer.mock.calls).toEqual([['skipped'], [null]]);
});

test('closing it aborts a passkey prompt that is still open', async () => {
  const get = vi.fn((_options) => new Promise(() => undefined));
  const { unmount } = withPasskey(get);
  await press(/^Use passkey/);
  const [[{ signal }]] = get.mock.calls;
  expect(signal.aborted).toBe(false);
  unmount();
  expect(signal.aborted).toBe(true);
});

test('a passkey that does not answer may have been deleted, and a code is offered', async () => {
  withPasskey(() => Promise.reject(new DOMException('', 'NotAllowedError')));
  await press(/^Use passkey/);
  expect((await alertWith('was deleted')).textContent).toContain('vault code');
});

test('a request that takes the place of another cancels it, and does not inherit its code', async () => {
  const prompts: ReturnType<typeof useUnlock>[] = [];
  function Asker() {
    prompts.push(useUnlock());
    return 'Ready';
  }
  renderInApp(
    <UnlockProvider>
      <Asker />
    </UnlockProvider>,
  );
  await screen.findByText('Ready');
  const onAnswer = vi.fn();
  const ask = (action: string) =>
    act(() => void prompts[0]({ title: 'Sign?', what: '', action, record: RECORD }).then(onAnswer));

  ask('pause');
  await fill('Vault code', CODE);
  ask('revoke keys');
  await screen.findByRole('button', { name: 'Unlock and revoke keys' });
  expect(screen.getByLabelText<HTMLInputElement>('Vault code').value).toBe('');
  expect(onAnswer.mock.calls).toEqual([[null]]);
});
