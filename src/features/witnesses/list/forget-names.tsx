import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { countWitnessedFiles, forgetWitnessedFiles } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { announceChange } from '../../../lib/news.ts';
import { Button } from '../../../ui/button.tsx';
import { ConfirmDialog } from '../../../ui/confirm-dialog.tsx';
import { Muted, Row } from '../../../ui/layout.tsx';

export function ForgetNames({ ownerKey }: { ownerKey: string }): ReactNode {
  const [asking, setAsking] = useState(false);
  const known = useQuery({
    queryKey: ['witnessed-files', ownerKey, 'count'],
    queryFn: () => countWitnessedFiles(ownerKey),
  }).data;
  if (!known) return null;

  async function forget(): Promise<void> {
    await forgetWitnessedFiles(ownerKey);
    void announceChange();
  }
  return (
    <>
      <Row spread>
        <Muted>This browser remembers {count(known, 'file name')}. Witnium is never told a name.</Muted>
        <Button variant="link" onClick={() => setAsking(true)}>
          Forget file names
        </Button>
      </Row>
      {asking && (
        <ConfirmDialog
          title={`Forget ${count(known, 'file name')}?`}
          confirm="Forget names"
          danger
          onConfirm={forget}
          onClose={() => setAsking(false)}
        >
          <p>
            The witnesses stay, and the list will show a fingerprint in place of each name and size. To keep a copy of
            the names, download a full backup first.
          </p>
        </ConfirmDialog>
      )}
    </>
  );
}
