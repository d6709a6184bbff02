import type { ReactNode } from 'react';
import { supportsFeature } from '../api/shapes.ts';
import { useAccount } from '../session/session.ts';
import { count } from '../lib/count.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { useAwaitedChange } from './chain-wait.tsx';
import { KeyList } from './key-list.tsx';
import type { KeyInfo } from './key-roles.ts';
import { useResumeChange, type OwnerAction } from './owner-action.tsx';
import { leftBehindOutcome } from './stop/closing-words.tsx';
import { revokeLeftBehind } from './stop/stop-agents.ts';

interface Props {
  keys: KeyInfo[] | undefined;
  ownerAction: OwnerAction;
}

/** Offers to revoke the keys that have outlived their agents. */
export function LeftBehindNotice({ keys: allKeys, ownerAction }: Props): ReactNode {
  const account = useAccount();
  const awaited = useAwaitedChange();
  const keyBeingRevoked = awaited?.kind === 'revoke' ? awaited.key : undefined;
  const keys = (allKeys ?? []).filter(({ role, publicKey }) => role === 'left-behind' && publicKey !== keyBeingRevoked);
  const keyCount = count(keys.length, 'key');
  useResumeChange('revoke left behind', () => keys.length > 0 && revokeAll(), allKeys !== undefined);
  if (keys.length === 0 || !supportsFeature(account, 'keyChanges')) return null;

  function revokeAll(): void {
    ownerAction.start({
      intent: { name: 'revoke left behind', notDone: 'The keys of disconnected agents were not all revoked.' },
      title: `Revoke ${keyCount} left behind`,
      what: (
        <>
          <p>Each of these keys is switched off for good. What it has witnessed stays valid.</p>
          <KeyList keys={keys} />
        </>
      ),
      async run(owner, report) {
        const goal = { account, ownerPublicKey: owner.unlocked.record.ownerPublicKey, keys };
        return leftBehindOutcome(keys.length, await revokeLeftBehind(goal, owner, report));
      },
    });
  }

  const button = (
    <Button disabled={ownerAction.busy} onClick={revokeAll}>
      Revoke {keyCount}
    </Button>
  );
  return (
    <Notice tone="warn" title={`${keyCount} left behind`} action={button}>
      A key is left behind when Witnium no longer lists its agent, but your contract does not show it revoked. Revoking
      switches it off for good.
    </Notice>
  );
}
