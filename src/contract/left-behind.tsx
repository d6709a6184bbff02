import type { ReactNode } from 'react';
import { supportsFeature } from '../api/shapes.ts';
import { useAccount } from '../session/session.ts';
import { count } from '../lib/count.ts';
import { Attention } from '../ui/attention.tsx';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Name } from '../ui/text.tsx';
import { useAwaitedChange } from './awaited-change.ts';
import { useInventory } from './key-inventory.ts';
import { KeyList } from './key-list.tsx';
import type { KeyInfo } from './key-roles.ts';
import { useResumeChange, type OwnerAction } from './owner-action.tsx';
import { leftBehindOutcome } from './stop/closing-words.tsx';
import { revokeLeftBehind } from './stop/stop-agents.ts';
import { useVault } from './vault-query.ts';

interface Props {
  keys: KeyInfo[] | undefined;
  ownerAction: OwnerAction;
}

/** Offers to revoke the keys that have outlived their agents. */
export function LeftBehindNotice({ keys: allKeys, ownerAction }: Props): ReactNode {
  const account = useAccount();
  const awaited = useAwaitedChange();
  const hasKeys = Boolean(useVault().data);
  const keys = (allKeys ?? []).filter(({ role, isBeingRevoked }) => role === 'left-behind' && !isBeingRevoked);
  const [first] = keys;
  const { signerOf } = useInventory();
  const keyCount = count(keys.length, 'key');
  useResumeChange('revoke left behind', () => keys.length > 0 && revokeAll(), allKeys !== undefined);
  // While a change is on its way, a stop in this tab or another may be working through these very keys.
  if (keys.length === 0 || awaited || !hasKeys || !supportsFeature(account, 'keyChanges')) return null;

  function revokeAll(): void {
    ownerAction.start({
      intent: { name: 'revoke left behind', notDone: 'The keys of disconnected agents were not all revoked.' },
      title: `Revoke ${keyCount}?`,
      action: `revoke ${keyCount}`,
      destroys: true,
      what: (
        <>
          <p>Each of these keys is switched off for good. What it has recorded stays valid.</p>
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
    <Attention urgency="advice">
      <Notice tone="info" title={`${keyCount} left behind.`} action={button}>
        {keys.length === 1 && first ? <Name>{signerOf(first.publicKey).name}</Name> : 'Each of their agents'} is
        disconnected, and can record nothing more. Revoking the key tidies up your list.
      </Notice>
    </Attention>
  );
}
