import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { count } from '../ui/text.tsx';
import { revokeAgentKeys } from './agent-operations.ts';
import type { Job } from './job.tsx';
import { KeyList } from './key-list.tsx';
import type { KeyInfo } from './key-roles.ts';

export function leftBehindIn(keys: KeyInfo[] | undefined): KeyInfo[] {
  return keys?.filter(({ role }) => role === 'left-behind') ?? [];
}

export function LeftBehindNotice({ keys: all, job }: { keys: KeyInfo[] | undefined; job: Job }): ReactNode {
  const keys = leftBehindIn(all);
  if (keys.length === 0) return null;
  const those = count(keys.length, 'key');

  function cleanUp(): void {
    job.start({
      title: `Revoke ${those} left behind`,
      what: (
        <>
          <p>Your owner key will sign a revoke for each of these. Their witnesses stay valid.</p>
          <KeyList keys={keys} />
        </>
      ),
      steps: keys.length,
      async run(owner, step) {
        await revokeAgentKeys(owner, keys, step);
        return { tone: 'good', message: `The contract shows ${those} revoked.` };
      },
    });
  }
  return (
    <Notice
      tone="warn"
      title={`${those} left behind`}
      action={
        <Button disabled={job.busy} onClick={cleanUp}>
          Revoke {those}
        </Button>
      }
    >
      An agent that has disconnected cannot sign any more, but its key stays active on your contract until you revoke
      it.
    </Notice>
  );
}
