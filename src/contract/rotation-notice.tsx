import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { supportsFeature } from '../api/shapes.ts';
import { useAccount } from '../session/session.ts';
import { Attention } from '../ui/attention.tsx';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { fingerprint } from '../vault/format.ts';
import type { VaultEntry } from '../vault/storage.ts';
import { useAwaitedChange } from './awaited-change.ts';
import { useResumeChange, type OwnerAction } from './owner-action.tsx';
import { rotate, unfinishedRotation, type RotationPlan } from './rotation.ts';
import { useVault } from './vault-query.ts';

/** Once a new key is stored, what remains is for `RotationNotice`. Until then, `name` resumes with the key to replace. */
export function startRotation(
  ownerAction: OwnerAction,
  title: string,
  { record }: VaultEntry,
  plan: RotationPlan,
  name = 'finish rotation',
): void {
  ownerAction.start({
    intent: { name, input: [record.signingPublicKey], notDone: 'The change of this browser’s key was not finished.' },
    title,
    action: plan.add ? (plan.revoke.length > 0 ? 'replace key' : 'add key') : 'revoke key',
    destroys: plan.revoke.length > 0,
    what: (
      <>
        <p>Unlocking signs these changes. Everything that was recorded so far stays valid.</p>
        <ul>
          {plan.add === 'new' && <li>Add a new signing key, made and stored in this browser first</li>}
          {plan.add === 'stored' && (
            <li>
              Add this browser’s signing key <code>{fingerprint(record.signingPublicKey)}</code>
            </li>
          )}
          {plan.revoke.map((key) => (
            <li key={key}>
              Revoke the earlier key <code>{fingerprint(key)}</code>
            </li>
          ))}
        </ul>
        {plan.revoke.length > 0 && (
          <Notice tone="warn" title="Other browsers may use the same key">
            Any browser that was restored from your recovery file has it too, and cannot witness once it is revoked. It
            will then offer to make a key of its own.
          </Notice>
        )}
      </>
    ),
    async run(owner) {
      await rotate(owner, plan);
      const backup = plan.add === 'new' && <Link to="/backup">Save a new recovery file.</Link>;
      return { tone: 'good', message: <>This browser’s signing key is active. {backup}</> };
    },
  });
}

/** The notice for each kind of unfinished rotation, by its next step. */
const WORDING = {
  new: {
    title: 'This browser’s signing key is revoked',
    text: 'That happens when another browser with the same recovery file replaces its key. To witness files here, give this browser a key of its own. Your other browsers keep theirs.',
    label: 'Make a new signing key',
  },
  stored: {
    title: 'This browser’s signing key is not registered',
    text: 'Witnium does not list it, so you cannot witness files here. If it was revoked earlier, do not register it again, but make a new one under Keys.',
    label: 'Register signing key',
  },
  revoke: {
    title: 'Replacing this browser’s key is unfinished',
    text: 'The new key works, but the earlier one can still sign.',
    label: 'Finish rotation',
  },
};

/** Says that this browser's signing key needs attention, and offers the steps that remain. */
export function RotationNotice({ ownerAction }: { ownerAction: OwnerAction }): ReactNode {
  const account = useAccount();
  const vault = useVault().data;
  const awaited = useAwaitedChange();
  const plan = vault && supportsFeature(account, 'keyChanges') && unfinishedRotation(account, vault);
  const { title, text, label } = WORDING[(plan && plan.add) || 'revoke'];

  function start(): void {
    if (vault && plan) startRotation(ownerAction, label, vault, plan);
  }
  useResumeChange('finish rotation', start);
  if (!plan || awaited) return null;
  const finish = (
    <Button disabled={ownerAction.busy} onClick={start}>
      {label}
    </Button>
  );
  return (
    <Attention urgency={plan.add ? 'blocked' : 'danger'}>
      <Notice tone="warn" title={title} action={finish}>
        {text}
      </Notice>
    </Attention>
  );
}
