import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Failure } from '../../ui/notice.tsx';
import { useAction } from '../../ui/use-action.ts';
import { askForPersistentStorage, isStoragePersistent } from '../../vault/storage.ts';

/** Says whether the browser may clear the keys by itself. */
export function StoragePersistence(): ReactNode {
  const persistent = useQuery({ queryKey: ['persistent'], queryFn: isStoragePersistent });
  const ask = useAction(async () => {
    if (!(await askForPersistentStorage()))
      throw new Error('The browser said no. Your backup is what keeps the keys safe.');
    await persistent.refetch();
  });
  if (persistent.data === undefined) return null;
  if (persistent.data) return <p>The browser has promised to keep your keys.</p>;
  return (
    <>
      <p>
        The browser has not promised to keep your keys, and may clear them when space runs low. Safari clears them after
        seven days of use without a visit to this site.{' '}
        <Button variant="link" disabled={ask.pending} onClick={() => ask.run()}>
          Ask the browser to keep them
        </Button>
      </p>
      <Failure error={ask.error} />
    </>
  );
}
