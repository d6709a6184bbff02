import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useJob } from '../../contract/job.tsx';
import { useInventory } from '../../contract/key-inventory.ts';
import type { KeyInfo } from '../../contract/key-roles.ts';
import { LeftBehindNotice } from '../../contract/left-behind.tsx';
import { RotationNotice, startRotation } from '../../contract/rotation-notice.tsx';
import { freshRotation, unfinishedRotation } from '../../contract/rotation.ts';
import { useVault } from '../../contract/vault-query.ts';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Field } from '../../ui/form.tsx';
import { Card, Muted } from '../../ui/layout.tsx';
import { PagedList } from '../../ui/list.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Page } from '../../ui/page.tsx';
import { AddKey } from './add-key.tsx';
import { KeyItem, ROLES } from './key-item.tsx';
import { PauseControl } from './pause-control.tsx';

const ORDER = Object.keys(ROLES);

function matching(keys: KeyInfo[], search: string): KeyInfo[] {
  const words = search.toLowerCase().split(/[\s…]+/);
  return keys
    .filter(({ publicKey, agent = '', role }) => {
      const text = `${publicKey} ${agent} ${ROLES[role].label}`.toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role));
}

export function KeysPage(): ReactNode {
  const account = useAccount();
  const vault = useVault().data;
  const { agents, keys } = useInventory();
  const job = useJob();
  const [search, setSearch] = useState('');
  const shown = matching(keys ?? [], search);
  const rotate = vault && !unfinishedRotation(account, vault) && (
    <Button
      disabled={job.busy}
      onClick={() => startRotation(job, 'Rotate this browser’s signing key?', vault, freshRotation(vault))}
    >
      Rotate this browser’s key
    </Button>
  );
  return (
    <Page
      title="Keys"
      lead={
        <>
          Signing keys record witnesses. Only your owner key adds or revokes them, and all that it signs here is in the{' '}
          <Link to="/keys/log">signing log</Link>.
        </>
      }
    >
      {job.status}
      <RotationNotice job={job} />
      <LeftBehindNotice keys={keys} job={job} />
      <Card title="Signing keys" aside={rotate}>
        <LoadState of={agents} />
        {account.signingKeys.length > 10 && (
          <Field label="Find a key" type="search" onChange={(event) => setSearch(event.target.value)} />
        )}
        {keys && shown.length === 0 && <Muted>No key matches.</Muted>}
        <PagedList key={search} entries={shown}>
          {(info) => <KeyItem key={info.publicKey} info={info} job={job} />}
        </PagedList>
      </Card>
      <AddKey job={job} />
      <PauseControl job={job} />
    </Page>
  );
}
