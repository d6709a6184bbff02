import { useState, type ReactNode } from 'react';
import { AddPasskey } from '../../custody/add-passkey.tsx';
import { ImportHistory } from '../../custody/import-history.tsx';
import { Button } from '../../ui/button.tsx';
import { Muted, Stack, type Children } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { passkeysSupported, type Unlocked } from '../../vault/secrets.ts';

interface Props extends Partial<Children> {
  ownerPublicKey: string;
  /** False if this browser kept a signing key that the restored copy does not have. */
  hasSameSigningKey: boolean;
  /** If it is given, the page offers to add a passkey. */
  unlocked?: Unlocked;
  onContinue: () => void;
}

/** The last page of every restore. Everything that it offers is optional. */
export function KeysRestored({ ownerPublicKey, hasSameSigningKey, unlocked, onContinue, children }: Props): ReactNode {
  const [added, setAdded] = useState(false);
  return (
    <Page title="Keys restored" lead="They are in this browser, encrypted.">
      {children}
      {hasSameSigningKey && (
        <p>
          This browser shares its signing key with the one that saved the file, and under Keys you can give it one of
          its own.
        </p>
      )}
      {added && (
        <Notice tone="good">
          Passkey added. Save a new recovery file when you can, so that it has this passkey too.
        </Notice>
      )}
      {unlocked && !added && passkeysSupported() && (
        <>
          <Stack tight>
            <h2>Optional: unlock faster</h2>
            <Muted>
              With a passkey on this device, you sign with your fingerprint, face or PIN in place of a vault code.
            </Muted>
          </Stack>
          <AddPasskey unlocked={unlocked} onAdded={() => setAdded(true)} />
        </>
      )}
      <h2>Optional: bring your history</h2>
      <ImportHistory ownerPublicKey={ownerPublicKey} />
      <Button variant="primary" onClick={onContinue}>
        Continue
      </Button>
    </Page>
  );
}
