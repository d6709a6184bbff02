import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { FileField } from '../../ui/file-field.tsx';
import { Muted } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import type { EvidenceSource } from './use-evidence.ts';

export function EvidenceField({ link, fileName, error, status, take, forgetLink }: EvidenceSource): ReactNode {
  if (link === 'whole') {
    return (
      <Muted>
        Your link names the witness, so only the file or folder is needed.{' '}
        <Button variant="link" onClick={forgetLink}>
          Use a receipt instead
        </Button>
      </Muted>
    );
  }
  return (
    <>
      {link === 'damaged' && (
        <Notice tone="bad">This link is cut short or mistyped. Ask for it again, or choose the receipt below.</Notice>
      )}
      <FileField
        label="Receipt"
        hint="The .json file that you were sent, or the .zip of a seal."
        holds={fileName}
        error={error}
        onFiles={([file]) => file && take(file)}
      />
      {status}
    </>
  );
}
