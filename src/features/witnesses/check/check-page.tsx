// Public: it reads no account, no settings and no storage, and asks only the public witness route of its own origin.
import { useRef, useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { MAX_RECEIPT_BYTES, readLink, readReceipt, type Reference } from '../../../evidence/receipt.ts';
import { Button } from '../../../ui/button.tsx';
import { FileField } from '../../../ui/file-field.tsx';
import { Muted } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { Answer } from './answer.tsx';
import { useFileHash } from './use-file-hash.tsx';

async function openReceipt(file: File): Promise<Reference | null> {
  const bytes = await file
    .slice(0, MAX_RECEIPT_BYTES + 1)
    .arrayBuffer()
    .catch(() => Promise.reject(new Error('This receipt could not be read. Choose it again.')));
  return readReceipt(new Uint8Array(bytes));
}

export function CheckPage(): ReactNode {
  const [query, setQuery] = useSearchParams();
  const link = readLink(query);
  const [receipt, setReceipt] = useState<{ reference?: Reference | null; error?: Error }>({});
  const latest = useRef<File>(undefined);
  const { field, dataHash } = useFileHash();
  const reference = link ?? receipt.reference;

  function take(file: File | undefined): void {
    latest.current = file;
    setQuery({}, { replace: true });
    setReceipt({});
    if (!file) return;
    void openReceipt(file)
      .then(
        (opened) => ({ reference: opened }),
        (error: Error) => ({ error }),
      )
      .then((state) => latest.current === file && setReceipt(state));
  }

  return (
    <Page
      title="Check a witnessed file"
      lead="See whether Witnium has recorded exactly this file. You need no account."
    >
      {!link && (query.has('contract') || query.has('witness')) && (
        <Notice tone="bad">This link is cut short or mistyped. Ask for it again, or choose the receipt below.</Notice>
      )}
      {link ? (
        <p>
          Your link names the witness, so only the file is needed.{' '}
          <Button variant="link" onClick={() => take(undefined)}>
            Use a receipt instead
          </Button>
        </p>
      ) : (
        <FileField
          label="Receipt"
          hint="The small .json file that came with it."
          error={receipt.error}
          onFiles={([file]) => take(file)}
          onClear={() => take(undefined)}
        />
      )}
      {field}
      {dataHash && reference === undefined && !receipt.error && <Muted>Now choose its receipt.</Muted>}
      {dataHash && reference !== undefined && <Answer reference={reference} dataHash={dataHash} />}
    </Page>
  );
}
