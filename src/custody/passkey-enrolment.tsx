import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { inert } from '../ui/inert.ts';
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
  withdrawPasskey,
  type Unlocked,
} from '../vault/secrets.ts';

interface Props {
  record: VaultRecord;
  unlocked: () => Promise<Unlocked>;
  orgName: string;
  onSlot: (slot: KnownSlot) => void | Promise<void>;
  /** Without these, the passkey is one offer among others on its screen. */
  skipLabel?: string;
  onSkip?: () => void;
}

function freeLabel(record: VaultRecord): string {
  const taken = new Set(knownSlots(record).map(({ label }) => label));
  let number = 1;
  while (taken.has(`Passkey ${number}`)) number++;
  return `Passkey ${number}`;
}

/** Two ceremonies, each from its own click. Only the second shows whether the passkey can protect anything. */
export function PasskeyEnrolment({ record, unlocked, orgName, onSlot, skipLabel, onSkip }: Props): ReactNode {
  const [created, setCreated] = useState<PasskeyCredential>();
  useEffect(() => abortPasskeyPrompt, []);
  const step = useAction(async () => {
    if (!created) {
      return setCreated(
        await createPasskey(record, `${inert(orgName, 40)} keys (${fingerprint(record.ownerPublicKey)})`),
      );
    }
    const secret = await askPasskey(record, [created]).catch(async (error: Error) => {
      if (!isVaultError(error, 'passkey-no-secret')) throw error;
      // This passkey will never do, so the next click makes another.
      setCreated(undefined);
      const fate = (await withdrawPasskey(created))
        ? 'Your browser was asked to remove the passkey that was just made.'
        : 'The passkey that was just made is of no use: delete it in your password manager or device settings.';
      throw new Error(`${error.message} ${fate}`);
    });
    await onSlot(await newSlot(await unlocked(), secret, freeLabel(record)));
  });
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
