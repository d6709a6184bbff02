import { useDeferredValue, type ReactNode } from 'react';
import { isUnsupported } from '../../api/errors.ts';
import type { Inventory } from '../../contract/key-inventory.ts';
import { useVault } from '../../contract/vault-query.ts';
import { useAccount } from '../../session/session.ts';
import { Tile, Tiles } from '../../ui/tile.tsx';
import { When } from '../../ui/when.tsx';
import { DAYS } from '../../witnessing/lookup/tally.ts';
import type { WitnessCount } from './use-tally.ts';

const LOADING = { value: '…', note: 'counting' };
const UNCHECKED = { value: 'Unknown', note: 'could not check' };

function AgentsTile({ agents }: Pick<Inventory, 'agents'>): ReactNode {
  if (isUnsupported(agents.error)) return null;
  const tile = { name: 'Agents', to: '/agents' };
  if (agents.error) return <Tile {...tile} {...UNCHECKED} />;
  if (!agents.data) return <Tile {...tile} {...LOADING} />;
  return <Tile {...tile} value={agents.data.sessions.length} note="connected" />;
}

function WitnessesTile({ count: { query, tally } }: { count: WitnessCount }): ReactNode {
  const tile = { name: 'Witnesses', to: '/witnesses' };
  if (query.isPending) return <Tile {...tile} {...LOADING} />;
  if (!tally?.holdsTheNewest) return <Tile {...tile} {...UNCHECKED} />;
  const mayBeMore = tally.cut !== undefined || tally.unreadable > 0;
  return <Tile {...tile} value={`${tally.total}${mayBeMore ? '+' : ''}`} note={`in the last ${DAYS} days`} />;
}

function BackupTile(): ReactNode {
  const { data: vault, error } = useVault();
  // A page's first date takes as long to format as all the tiles take to draw, so it follows a moment later.
  const showsDate = useDeferredValue(true, false);
  const tile = { name: 'Backup', to: '/backup' };
  if (error) return <Tile {...tile} {...UNCHECKED} />;
  if (!vault) return <Tile {...tile} value="No keys" note="in this browser" />;
  if (vault.backup === 'proved') {
    return <Tile {...tile} value="Checked" note={showsDate && <When at={vault.notes.proof?.at} as="day" />} />;
  }
  if (vault.backup === 'unproved') return <Tile {...tile} warn value="Not saved" note="save your recovery file" />;
  return <Tile {...tile} warn value="Out of date" note="save a new recovery file" />;
}

function TwoStepTile(): ReactNode {
  const { mfaEnabled } = useAccount();
  if (mfaEnabled === undefined) return null;
  const state = mfaEnabled ? { value: 'On', note: 'sign-in needs a code' } : { value: 'Off', note: 'password only' };
  return <Tile name="Two-step sign-in" to="/security" {...state} />;
}

/** A tile is left out where the server lacks its feature. */
export function OverviewTiles({ agents, count }: Pick<Inventory, 'agents'> & { count?: WitnessCount }): ReactNode {
  return (
    <Tiles>
      <AgentsTile agents={agents} />
      {count && <WitnessesTile count={count} />}
      <BackupTile />
      <TwoStepTile />
    </Tiles>
  );
}
