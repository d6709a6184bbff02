import { useDeferredValue, type ReactNode } from 'react';
import { isUnsupported } from '../../api/errors.ts';
import { useActivity } from '../../contract/activity/use-activity.ts';
import { loadInventory, type Inventory } from '../../contract/key-inventory.ts';
import { LeftBehindNotice } from '../../contract/left-behind.tsx';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { PausedNotice } from '../../contract/pause-control.tsx';
import { RotationNotice } from '../../contract/rotation-notice.tsx';
import { queryClient } from '../../lib/query-client.ts';
import { configQuery, useConfig } from '../../session/config.ts';
import { useAccount } from '../../session/session.ts';
import { LinkButton } from '../../ui/button.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Loading } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { NextSteps } from './next-steps.tsx';
import { OrganisationDetails } from './organisation-details.tsx';
import { OverviewTiles } from './overview-tiles.tsx';
import { RecentActivity } from './recent-activity.tsx';
import { SignerNotices } from './signer-notices.tsx';
import { useTally, type WitnessCount } from './use-tally.ts';
import { WitnessesCard } from './witnesses-card.tsx';

/** Reads what the tiles and notices show, so that the first render has them. */
export function loadOverview(): Promise<unknown> {
  return Promise.all([loadInventory(), queryClient.prefetchQuery(configQuery)]);
}

/** Whether the organisation has yet to add a signer or record a witness. Undefined while that is being read. */
function useIsNew({ agents }: Inventory, count: WitnessCount | undefined): boolean | undefined {
  const { signingKeys = [] } = useAccount();
  const config = useConfig();
  if (signingKeys.length > 1) return false;
  if (agents.isPending) return undefined;
  if (!isUnsupported(agents.error) && agents.data?.sessions.length !== 0) return false;
  if (config.isPending || count?.query.isPending) return undefined;
  return !count || count.tally?.isListEmpty === true;
}

export function OverviewPage(): ReactNode {
  const inventory = useActivity();
  const ownerAction = useOwnerAction();
  const count = useTally();
  const isNew = useIsNew(inventory, count);
  const { agents, keys, memory, signerOf, events } = inventory;
  const areNamesKnown = agents.isFetched && memory !== undefined;
  // The first render draws the notice and the tiles alone, so that they do not wait for what is below them.
  const showsRest = useDeferredValue(true, false);

  const actions = (
    <>
      {useConfig().data?.witnesses && <LinkButton to="/witnesses">Witness files</LinkButton>}
      {isNew === false && (
        <LinkButton variant="primary" to="/agents?connect">
          Connect an agent
        </LinkButton>
      )}
    </>
  );
  return (
    <Page title="Overview" actions={actions}>
      {ownerAction.status}
      <PausedNotice ownerAction={ownerAction} />
      <RotationNotice ownerAction={ownerAction} />
      <LeftBehindNotice keys={keys} ownerAction={ownerAction} />
      {areNamesKnown && <SignerNotices inventory={inventory} tally={count?.tally} />}
      {agents.error && !isUnsupported(agents.error) && <LoadState of={agents} />}
      {isNew === undefined && <Loading />}
      {isNew === false && <OverviewTiles agents={agents} count={count} />}
      {isNew !== undefined && showsRest && (
        <>
          {!isNew && count && <WitnessesCard count={count} signerOf={areNamesKnown ? signerOf : undefined} />}
          {!isNew && events && <RecentActivity events={events} signerOf={signerOf} />}
          <NextSteps isNew={isNew} />
          <OrganisationDetails />
        </>
      )}
    </Page>
  );
}
