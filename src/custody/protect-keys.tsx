import { useState, type ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import type { Children } from '../ui/layout.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import type { VaultRecord } from '../vault/format.ts';
import { addSlot, passkeysHere, secretOfNewCodes, unlock, type Draft } from '../vault/secrets.ts';
import { PasskeyEnrolment } from './passkey-enrolment.tsx';
import { SaveCodes } from './save-codes.tsx';

/** `above` is shown above the title, and children at the bottom of the page. */
interface StepProps extends Partial<Children> {
  draft: Draft;
  orgName: string;
  above?: ReactNode;
}

/** Offers a passkey, and gives `onDone` the draft with or without its slot. */
export function PasskeyStep({
  draft,
  orgName,
  above,
  onDone,
  children,
}: StepProps & { onDone: (draft: Draft) => void }): ReactNode {
  const { record, codes } = draft;
  return (
    <Page
      above={above}
      title="Protect your keys with a passkey"
      lead="Your keys stay locked in this browser until you approve something. A passkey unlocks them with your fingerprint, face or PIN. Without one, you type a long code each time, which you get in the next step."
    >
      {passkeysHere(record).length ? (
        <>
          <Notice tone="good">A passkey protects your keys.</Notice>
          <Button variant="primary" onClick={() => onDone(draft)}>
            Continue
          </Button>
        </>
      ) : (
        <PasskeyEnrolment
          record={record}
          getUnlocked={async () => unlock(record, await secretOfNewCodes(codes))}
          orgName={orgName}
          onSlot={(slot) => onDone({ codes, record: addSlot(record, slot) })}
          skipLabel="Continue without a passkey"
          onSkip={() => onDone(draft)}
        />
      )}
      {children}
    </Page>
  );
}

interface FinishProps {
  /** Stores the finished record. If it throws, the codes page stays and shows why. */
  onProtected: (record: VaultRecord) => Promise<void>;
}

export function CodesStep({ draft, orgName, above, onProtected, children }: StepProps & FinishProps): ReactNode {
  return (
    <Page
      above={above}
      title="Save your vault codes"
      lead="A vault code unlocks your keys when no passkey is at hand. Any one of the three will do, as often as you need. Keep them in a password manager, or on paper."
    >
      <SaveCodes draft={draft} orgName={orgName} onTypedBack={() => onProtected(draft.record)} />
      {children}
    </Page>
  );
}

/** Takes imported keys through a passkey, which is optional, and the vault codes, which are not. */
export function ProtectKeys({
  draft,
  orgName,
  onProtected,
}: Pick<StepProps, 'draft' | 'orgName'> & FinishProps): ReactNode {
  const [afterPasskeyStep, setAfterPasskeyStep] = useState<Draft>();
  return afterPasskeyStep ? (
    <CodesStep draft={afterPasskeyStep} orgName={orgName} onProtected={onProtected} />
  ) : (
    <PasskeyStep draft={draft} orgName={orgName} onDone={setAfterPasskeyStep} />
  );
}
