import { useState, type ReactNode } from 'react';
import { supportsFeature } from '../../api/shapes.ts';
import { useResumeChange, type OwnerAction } from '../../contract/owner-action.tsx';
import type { Inventory } from '../../contract/key-inventory.ts';
import type { KeyInfo } from '../../contract/key-roles.ts';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { useAccount } from '../../session/session.ts';
import { Field } from '../../ui/form.tsx';
import { Card, Muted } from '../../ui/layout.tsx';
import { PagedList } from '../../ui/list.tsx';
import { Failure, Loading } from '../../ui/notice.tsx';
import { KeyItem, ROLES, startRevoke } from './key-item.tsx';
import { LabelDialog } from '../../contract/label.tsx';

const MAX_KEYS_WITHOUT_SEARCH = 10;
const ROLE_ORDER = Object.keys(ROLES);

function searchKeys(keys: KeyInfo[], search: string): KeyInfo[] {
  // A fingerprint is shown with an ellipsis in the middle, and may be pasted that way.
  const words = search.toLowerCase().split(/[\s…]+/);
  return keys
    .filter(({ publicKey, name = '', agent = '', role }) => {
      const text = `${publicKey} ${name} ${agent} ${ROLES[role].label}`.toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role));
}

export function KeyListCard({
  inventory: { agents, keys, signerOf },
  ownerAction,
}: {
  inventory: Inventory;
  ownerAction: OwnerAction;
}): ReactNode {
  const canChange = supportsFeature(useAccount(), 'keyChanges');
  const ownerKey = useOwnerKey();
  const [search, setSearch] = useState('');
  const [keyToName, setKeyToName] = useState<KeyInfo>();
  const shown = searchKeys(keys ?? [], search);

  function resumeRevoke(key?: string): void {
    const info = keys?.find(({ publicKey, role }) => publicKey === key && role !== 'revoked');
    if (info) startRevoke(ownerAction, info);
  }
  useResumeChange('revoke key', resumeRevoke, keys !== undefined);

  return (
    <Card title="Signing keys">
      <Failure error={agents.error} retry={agents.refetch}>
        The list of agents is missing, so an agent’s key may show as unrecognised.
      </Failure>
      {!keys && <Loading />}
      {keys && keys.length > MAX_KEYS_WITHOUT_SEARCH && (
        <Field label="Find a key" type="search" onChange={(event) => setSearch(event.target.value)} />
      )}
      {keys && shown.length === 0 && <Muted>{search ? 'No key matches.' : 'The contract lists no key.'}</Muted>}
      <PagedList key={search} entries={shown}>
        {(info) => (
          <KeyItem
            key={info.publicKey}
            info={info}
            ownerAction={canChange ? ownerAction : undefined}
            onName={ownerKey ? () => setKeyToName(info) : undefined}
          />
        )}
      </PagedList>
      {keyToName && ownerKey && (
        <LabelDialog signer={signerOf(keyToName.publicKey)} onClose={() => setKeyToName(undefined)} />
      )}
    </Card>
  );
}
