import { queryOptions } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { download } from '../ui/download.ts';
import { Failure } from '../ui/notice.tsx';
import { useAction } from '../ui/use-action.ts';
import { recordText } from '../vault/format.ts';
import { listDamagedVaults, type DamagedVault } from '../vault/storage.ts';

export const damagedVaultsQuery = queryOptions({ queryKey: ['vaults', 'damaged'], queryFn: listDamagedVaults });

function asText(stored: unknown): string {
  if (typeof stored === 'string') return stored;
  return typeof stored === 'object' && stored !== null ? recordText(stored, 2) : JSON.stringify(stored);
}

/** Saves a damaged record exactly as it is. It may be the only copy of the keys, and may be possible to repair. */
export function DownloadDamagedCopy({ vault }: { vault: DamagedVault }): ReactNode {
  const save = useAction(async () =>
    download(`witnium-DAMAGED-keys-${vault.ownerPublicKey.slice(0, 8)}.json`, asText(vault.stored)),
  );
  return (
    <>
      <Button onClick={() => save.run()}>Download what is stored</Button>
      <Failure error={save.error} />
    </>
  );
}
