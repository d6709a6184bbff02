import type { ReactNode } from 'react';
import { useAwaitedChange } from '../../../contract/awaited-change.ts';
import { useVault } from '../../../contract/vault-query.ts';
import { useAccount } from '../../../session/session.ts';
import { Notice } from '../../../ui/notice.tsx';
import { obstacleToWitnessing } from '../../../witnessing/batch/obstacle.ts';

/** Why this browser can witness nothing now, or null where nothing is in the way. */
export function useObstacle(): string | null {
  const account = useAccount();
  const signingKey = useVault().data?.record.signingPublicKey;
  return signingKey ? obstacleToWitnessing(account, signingKey) : null;
}

export function ObstacleNotice(): ReactNode {
  const obstacle = useObstacle();
  const signingKey = useVault().data?.record.signingPublicKey;
  const awaited = useAwaitedChange();
  if (!obstacle) return null;
  if (awaited?.kind === 'add' && awaited.key === signingKey) {
    return <Notice tone="info">Witnium is confirming this browser’s signing key. You can witness once it has.</Notice>;
  }
  return <Notice tone="bad">{obstacle}</Notice>;
}
