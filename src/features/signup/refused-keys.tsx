import { useState, type ReactNode } from 'react';
import { announceChange } from '../../lib/news.ts';
import { emailToShow } from '../../session/email.ts';
import { Button } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Row, Stack, type Children } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import { fingerprint } from '../../vault/format.ts';
import type { VaultEntry } from '../../vault/storage.ts';
import { forgetRefusedKeys } from './signup-keys.ts';

interface Props extends Partial<Children> {
  vault: VaultEntry;
  onForgotten?: () => void;
}

/**
 * Says what to do with the codes of a signup that Witnium refused. The refusal may answer a request that the browser
 * resent, so only the admin's inbox can show that the keys own nothing. Its children are further buttons.
 */
export function RefusedKeys({ vault: { record, notes }, onForgotten, children }: Props): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const email = <Name>{emailToShow(notes.signup?.email ?? '')}</Name>;

  async function forget(): Promise<void> {
    await forgetRefusedKeys(record);
    onForgotten?.();
    await announceChange();
  }
  return (
    <>
      <Notice tone="info" title="Witnium refused this signup">
        <Stack tight>
          <p>
            Discard the vault codes marked <code translate="no">{fingerprint(record.ownerPublicKey)}</code> and any
            passkey that you made with them, unless you try again with {email}.
          </p>
          <p>Keep them if this signup brought an email from Witnium: your organisation was then created after all.</p>
          <Row>
            {children}
            <Button onClick={() => setAsking(true)}>Forget these keys…</Button>
          </Row>
        </Stack>
      </Notice>
      {isAsking && (
        <ConfirmDialog
          title="Forget these keys?"
          confirm="Forget keys"
          danger
          onConfirm={forget}
          onClose={() => setAsking(false)}
        >
          <p>
            Look in the inbox of {email} first. If this signup brought an email from Witnium, the organisation was
            created after all, and these keys are its only ones.
          </p>
        </ConfirmDialog>
      )}
    </>
  );
}
