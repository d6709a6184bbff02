import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useAccount } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { fingerprint } from '../vault/public-key.ts';
import type { Entry } from '../vault/store.ts';
import type { Job } from './job.tsx';
import { rotate, unfinishedRotation, type RotationPlan } from './rotation.ts';
import { useVault } from './vault-query.ts';

export function startRotation(job: Job, title: string, { record }: Entry, plan: RotationPlan): void {
  job.start({
    title,
    what: (
      <>
        <p>Your owner key will sign these changes to the contract. Earlier witnesses stay valid.</p>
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
      </>
    ),
    async run(owner) {
      await rotate(owner, plan);
      const backup = plan.add === 'new' && <Link to="/backup">Save a new recovery file.</Link>;
      return { tone: 'good', message: <>This browser’s signing key is active. {backup}</> };
    },
  });
}

const WORDS = {
  new: [
    'This browser’s signing key is revoked',
    'It cannot sign witnesses. Your owner key is not affected.',
    'Make a new signing key',
  ],
  stored: [
    'This browser’s signing key is not registered',
    'It cannot sign witnesses until the contract knows it.',
    'Register signing key',
  ],
  revoke: ['A key rotation is unfinished', 'This browser’s earlier signing key is still active.', 'Finish rotation'],
} as const;

export function RotationNotice({ job }: { job: Job }): ReactNode {
  const account = useAccount();
  const vault = useVault().data;
  const plan = vault && unfinishedRotation(account, vault);
  if (!vault || !plan) return null;
  const [title, text, label] = WORDS[plan.add ?? 'revoke'];
  const finish = (
    <Button disabled={job.busy} onClick={() => startRotation(job, label, vault, plan)}>
      {label}
    </Button>
  );
  return (
    <Notice tone="warn" title={title} action={finish}>
      {text}
    </Notice>
  );
}
