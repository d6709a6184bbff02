import { render, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { useState } from 'react';
import { expect, test, vi } from 'vitest';
import { CODE, RECORD } from '../../test/support/render.tsx';
import { OpenRecordForm } from './open-record-form.tsx';

const fileOf = (orgName: string) =>
  new File([JSON.stringify({ ...RECORD, account: { ...RECORD.account, orgName } })], 'keys.json');
const pick = (file: File) => userEvent.upload(screen.getByLabelText('Recovery file'), file);

/** A promise that the test resolves, and a way to know that someone waits for it. */
function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, wait: vi.fn(() => opened) };
}

function BackupTest({ check = async () => {}, compare = async () => {} }) {
  const [answer, setAnswer] = useState('');
  return (
    <>
      <OpenRecordForm
        submit="Test"
        strict
        check={check}
        onOpened={({ file }) => compare().then(() => setAnswer(`${file.record.account!.orgName} works`))}
        onChange={() => setAnswer('')}
      />
      <p>{answer}</p>
    </>
  );
}

async function testFirstFile() {
  await pick(fileOf('First'));
  await userEvent.click(screen.getByLabelText('Vault code'));
  await userEvent.paste(CODE);
  await userEvent.click(screen.getByRole('button', { name: 'Test' }));
}

test('a new pick of the same name takes away the answer and the summary of the old one', async () => {
  render(<BackupTest />);
  await testFirstFile();
  await screen.findByText('First works');
  await pick(new File(['overwritten'], 'keys.json'));
  expect((await screen.findByRole('alert')).textContent).toContain('not a Witnium recovery file');
  expect(document.body.textContent).not.toContain('First');
});

test.each(['check', 'compare'])('an answer that is still in its %s is dropped after a new pick', async (stage) => {
  const { open, wait } = gate();
  render(<BackupTest {...{ [stage]: wait }} />);
  await testFirstFile();
  await waitFor(() => expect(wait).toHaveBeenCalled());
  await pick(fileOf('Second'));
  await screen.findByText('Second');
  open();
  const submit = screen.getByRole('button', { name: 'Test' });
  await waitFor(() => expect(submit.matches('[disabled], [aria-disabled=true]')).toBe(false));
  expect(document.body.textContent).not.toContain('First');
  await userEvent.click(submit);
  await screen.findByText('Second works');
});
