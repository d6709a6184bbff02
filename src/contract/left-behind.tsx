import type { ReactNode } from 'react';
import { serves } from '../api/account.ts';
import { useAccount } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { count } from '../ui/text.tsx';
import { revokeAgentKeys } from './agent-operations.ts';
import { useAwaitedChange } from './chain-wait.tsx';
import type { OwnerAction } from './owner-action.tsx';
import { KeyList } from './key-list.tsx';
import type { KeyInfo } from './key-roles.ts';

export function leftBehindIn(keys: KeyInfo[] | undefined): KeyInfo[] {
  return keys?.filter(({ role }) => role === 'left-behind') ?? [];
}

export function LeftBehindNotice({
  keys: all,
  ownerAction,
}: {
  keys: KeyInfo[] | undefined;
  ownerAction: OwnerAction;
}): ReactNode {
  const awaited = useAwaitedChange();
  const canRevoke = serves(useAccount(), 'keyChanges');
  const keys = leftBehindIn(all).filter(({ publicKey }) => awaited?.kind !== 'revoke' || awaited.key !== publicKey);
  if (keys.length === 0 || !canRevoke) return null;
  const those = count(keys.length, 'key');

  function cleanUp(): void {
    ownerAction.start({
      title: `Revoke ${those} left behind`,
      what: (
        <>
          <p>Each of these keys is switched off for good. What it has witnessed stays valid.</p>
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
        <Button disabled={ownerAction.busy} onClick={cleanUp}>
          Revoke {those}
        </Button>
      }
    >
      An agent has gone and cannot sign any more, but your contract still lists its key as allowed to. Revoking the key
      switches it off for good.
    </Notice>
  );
}
