import { useState, type ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { useInventory } from '../../contract/key-inventory.ts';
import { LabelDialog } from '../../contract/label.tsx';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { PausedNotice } from '../../contract/pause-control.tsx';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { useWitnessTarget } from '../../session/witness-target.tsx';
import { Button } from '../../ui/button.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Loading } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { AgentFacts } from './agent-facts.tsx';
import { useDisconnect } from './disconnect.tsx';
import { RecentWitnesses } from './recent-witnesses.tsx';

/** One agent, by its signing key. The key outlives the connection, so the page still opens after a disconnect. */
export function AgentPage(): ReactNode {
  const publicKey = useParams().key?.toLowerCase() ?? '';
  const inventory = useInventory();
  const ownerAction = useOwnerAction();
  const { disconnect, dialog } = useDisconnect(inventory, ownerAction);
  const target = useWitnessTarget();
  const canLabel = useOwnerKey() !== undefined;
  const [isLabelling, setIsLabelling] = useState(false);

  const { agents, keys, memory, signerOf } = inventory;
  const signer = signerOf(publicKey);
  const session = agents.data?.sessions.find(({ signingKey }) => signingKey === publicKey);
  const back = <Link to="/agents">Agents</Link>;
  if (!agents.isFetched || !memory) return <Loading />;

  // Another browser may have known whose key this is, so any key that is not the organisation's own gets the page.
  const isListed = keys?.some((key) => key.publicKey === publicKey && !key.ours);
  if (!session && !isListed && signer.kind !== 'agent') {
    return (
      <Page title={agents.error ? 'This agent could not be loaded' : 'There is no such agent'} above={back}>
        <LoadState of={agents} />
        {!agents.error && <p>The link may be mistyped, or belong to another organisation.</p>}
      </Page>
    );
  }

  const actions = (
    <>
      {canLabel && (
        <Button onClick={() => setIsLabelling(true)}>{signer.label ? 'Change label' : 'Add a label'}</Button>
      )}
      {session && (
        <Button variant="danger" disabled={ownerAction.busy} onClick={() => disconnect(session)}>
          Disconnect
        </Button>
      )}
    </>
  );
  return (
    <Page title={signer.name} above={back} actions={actions}>
      {ownerAction.status}
      {session && <PausedNotice ownerAction={ownerAction} />}
      <LoadState of={agents} />
      <AgentFacts signer={signer} session={session} inventory={inventory} />
      {target && <RecentWitnesses target={target} signingKey={publicKey} />}
      {dialog}
      {isLabelling && <LabelDialog signer={signer} onClose={() => setIsLabelling(false)} />}
    </Page>
  );
}
