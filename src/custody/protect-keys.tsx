import { useState, type ReactNode } from 'react';
import { Page } from '../ui/page.tsx';
import { readCode } from '../vault/codes.ts';
import type { Draft } from '../vault/new-keys.ts';
import type { VaultRecord } from '../vault/record.ts';
import { addSlot } from '../vault/slots.ts';
import { withSecret } from '../vault/unlock.ts';
import { PasskeyEnrolment } from './passkey-enrolment.tsx';
import { SaveCodes } from './save-codes.tsx';

interface Props {
  draft: Draft;
  orgName: string;
  /** The line above the title, on the passkey page and on the codes page. */
  steps?: [string, string];
  /** Stores the finished record. If it throws, the codes page stays and shows why. */
  onProtected: (record: VaultRecord) => Promise<void>;
}

/** Takes new or imported keys through a passkey, which is optional, and the vault codes, which are not. */
export function ProtectKeys({ draft, orgName, steps, onProtected }: Props): ReactNode {
  const [record, setRecord] = useState<VaultRecord>();
  if (!record) {
    return (
      <Page
        above={steps?.[0]}
        title="Protect your keys with a passkey"
        lead="Your keys are encrypted and stay in this browser; Witnium never has them. A passkey opens them with your fingerprint, face or PIN. Without one, you type a vault code each time."
      >
        <PasskeyEnrolment
          record={draft.record}
          unlocked={async () => withSecret(draft.record, await readCode(draft.codes[0] ?? ''))}
          orgName={orgName}
          onSlot={(slot) => setRecord(addSlot(draft.record, slot))}
          skipLabel="Continue without a passkey"
          onSkip={() => setRecord(draft.record)}
        />
      </Page>
    );
  }
  return (
    <Page
      above={steps?.[1]}
      title="Save your vault codes"
      lead="Any one of them opens your keys when no passkey is at hand. Keep them in a password manager, or on paper."
    >
      <SaveCodes draft={{ record, codes: draft.codes }} orgName={orgName} onTypedBack={() => onProtected(record)} />
    </Page>
  );
}
