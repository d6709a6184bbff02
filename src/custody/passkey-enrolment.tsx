import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { inert } from '../lib/inert.ts';
import { Row } from '../ui/layout.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { useAction } from '../ui/use-action.ts';
import {
  fingerprint,
  isVaultError,
  knownSlots,
  VaultError,
  type KnownSlot,
  type PasskeyCredential,
  type VaultRecord,
} from '../vault/format.ts';
import {
  abortPasskeyPrompt,
  askPasskey,
  createPasskey,
  newSlot,
  passkeysSupported,
  requestPasskeyRemoval,
  type Secret,
  type Unlocked,
} from '../vault/secrets.ts';

interface Props {
  record: VaultRecord;
  /** Called only after the prompts, which must start before anything is awaited. */
  getUnlocked: () => Promise<Unlocked>;
  orgName: string;
  onSlot: (slot: KnownSlot, secret: Secret) => void | Promise<void>;
  /** The label and handler of a button that goes on without a passkey. Without `onSkip` there is no such button. */
  skipLabel?: string;
  onSkip?: () => void;
}

function unusedLabel(record: VaultRecord): string {
  const taken = new Set(knownSlots(record).map(({ label }) => label));
  let number = 1;
  while (taken.has(`Passkey ${number}`)) number++;
  return `Passkey ${number}`;
}

/** Adding a passkey takes two prompts, each from its own click. Only the second shows whether it can protect the keys. */
export function PasskeyEnrolment({ record, getUnlocked, orgName, onSlot, skipLabel, onSkip }: Props): ReactNode {
  const [created, setCreated] = useState<PasskeyCredential>();
  useEffect(() => abortPasskeyPrompt, []);

  async function create(): Promise<void> {
    const userName = `${inert(orgName, 40)} keys (${fingerprint(record.ownerPublicKey)})`;
    setCreated(await createPasskey(record, userName));
  }

  async function confirm(credential: PasskeyCredential): Promise<void> {
    const secret = await askPasskey(record, [credential]).catch((error: Error) => {
      if (!isVaultError(error, 'passkey-no-secret')) throw error;
      // This passkey can never protect the keys, so the next click makes another.
      setCreated(undefined);
      const advice = requestPasskeyRemoval(credential)
        ? 'Your browser was asked to remove the passkey that was just made.'
        : 'The passkey that was just made is of no use: delete it in your password manager or device settings.';
      throw new Error(`${error.message} ${advice}`);
    });
    await onSlot(await newSlot(await getUnlocked(), secret, unusedLabel(record)), secret);
  }

  const step = useAction(() => (created ? confirm(created) : create()));
  const supported = passkeysSupported();
  return (
    <>
      {!supported && <Notice tone="info">{new VaultError('passkey-unavailable').message}</Notice>}
      {created && (
        <Notice tone="good" title="Passkey created">
          Use it once, to check that it can protect your keys.
        </Notice>
      )}
      <Failure error={step.error} />
      <Row>
        {supported && (
          <Button variant={onSkip && 'primary'} disabled={step.pending} onClick={() => step.run()}>
            {created ? 'Confirm passkey' : 'Add a passkey'}
          </Button>
        )}
        {onSkip && <Button onClick={onSkip}>{skipLabel}</Button>}
      </Row>
    </>
  );
}
