import { useState, type ReactNode } from 'react';
import { AddPasskey } from '../../custody/add-passkey.tsx';
import { ImportHistory } from '../../custody/import-history.tsx';
import { useGoTo, useNext } from '../../lib/use-next.ts';
import { Button } from '../../ui/button.tsx';
import { Details, Muted, Stack, type Children } from '../../ui/layout.tsx';
import { Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import { useWatched } from '../../ui/use-watched.ts';
import { passkeysSupported, type Unlocked } from '../../vault/secrets.ts';
import { isApproval } from './is-approval.ts';
import type { HistoryRestore } from './restore-history.ts';
import type { Restored } from './restore-steps.ts';

function HistoryOffer({ ownerPublicKey }: { ownerPublicKey: string }): ReactNode {
  return (
    <Details summary="Bring your labels and activity from another browser">
      <ImportHistory ownerPublicKey={ownerPublicKey} />
    </Details>
  );
}

function HistoryResult({ history, ownerPublicKey }: { history: HistoryRestore; ownerPublicKey: string }): ReactNode {
  const { isDone, error } = useWatched(history);
  if (!isDone) return <Loading>Bringing back your labels and activity…</Loading>;
  if (!error) return <Notice tone="good">Your labels and activity are back too.</Notice>;
  return (
    <>
      <Notice tone="bad" title="Your keys work, but the history in this backup could not be restored">
        Labels and activity are missing until you import another copy.
        <Details>{error.message}</Details>
      </Notice>
      <HistoryOffer ownerPublicKey={ownerPublicKey} />
    </>
  );
}

function PasskeyOffer({ unlocked }: { unlocked: Unlocked }): ReactNode {
  const [added, setAdded] = useState(false);
  if (added) {
    return (
      <Notice tone="good">Passkey added. Download a new backup when you can, so that it has this passkey too.</Notice>
    );
  }
  return (
    <Stack tight>
      <h2>Unlock faster next time</h2>
      <Muted>With a passkey on this device, you use your fingerprint, face or PIN in place of a vault code.</Muted>
      <AddPasskey unlocked={unlocked} onAdded={() => setAdded(true)} />
    </Stack>
  );
}

interface Props extends Partial<Children> {
  restored: Restored;
  /** If it is given, the page offers to add a passkey. */
  unlocked?: Unlocked;
}

/** The last page of every restore. The way on comes first, and all that follows it is optional. */
export function KeysRestored({
  restored: { record, hasSameSigningKey, history },
  unlocked,
  children,
}: Props): ReactNode {
  const { ownerPublicKey } = record;
  const next = useNext();
  const goTo = useGoTo();
  // Going back to an approval loads another page, which would cut the history off.
  const goOn = useAction(async () => {
    await history?.done;
    goTo(next);
  });
  return (
    <Page
      title="Keys restored"
      lead={isApproval(next) ? 'Now you can approve the agent.' : 'They are in this browser, encrypted.'}
    >
      <Button variant="primary" disabled={goOn.pending} onClick={() => goOn.run()}>
        {isApproval(next) ? 'Continue to the approval' : 'Continue'}
      </Button>
      {children}
      {history && <HistoryResult history={history} ownerPublicKey={ownerPublicKey} />}
      {unlocked && passkeysSupported() && <PasskeyOffer unlocked={unlocked} />}
      {!history && <HistoryOffer ownerPublicKey={ownerPublicKey} />}
      {hasSameSigningKey && (
        <Details>
          This browser shares its signing key with the one that saved the file. Under Keys, you can give it one of its
          own.
        </Details>
      )}
    </Page>
  );
}
