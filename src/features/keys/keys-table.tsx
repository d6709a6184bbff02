import { KeyRound } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { supportsFeature } from '../../api/shapes.ts';
import type { KeyInfo } from '../../contract/key-roles.ts';
import { LabelDialog } from '../../contract/label.tsx';
import { useResumeChange, type OwnerAction } from '../../contract/owner-action.tsx';
import { SignerCell } from '../../contract/signer-name.tsx';
import type { Signer, SignerOf } from '../../contract/signers.ts';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Filters, SearchFilter } from '../../ui/filters.tsx';
import { usePaging } from '../../ui/list.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Subline, Table, type Column } from '../../ui/table.tsx';
import { When } from '../../ui/when.tsx';
import { ROLES, statusOf } from './key-words.ts';
import { REVOKE_KEY, revokeKey } from './revoke-key.tsx';

const MAX_KEYS_WITHOUT_SEARCH = 10;
const ROLE_ORDER = Object.keys(ROLES);

function searchKeys(keys: KeyInfo[], signerOf: SignerOf, search: string): KeyInfo[] {
  // A fingerprint is shown with an ellipsis in the middle, and may be pasted that way.
  const words = search.toLowerCase().split(/[\s…]+/);
  return keys
    .filter((info) => {
      const { name, ownName = '' } = signerOf(info.publicKey);
      const text = `${info.publicKey} ${name} ${ownName} ${statusOf(info).status}`.toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role));
}

function statusCell(info: KeyInfo): ReactNode {
  const { status, tone } = statusOf(info);
  return (
    <>
      <Badge tone={tone}>{status}</Badge> {info.revokedAt && <When at={info.revokedAt} as="day" />}
    </>
  );
}

interface Props {
  keys: KeyInfo[];
  signerOf: SignerOf;
  ownerAction: OwnerAction;
}

export function KeysTable({ keys, signerOf, ownerAction }: Props): ReactNode {
  const canChange = supportsFeature(useAccount(), 'keyChanges');
  const canName = useOwnerKey() !== undefined;
  const [search, setSearch] = useState('');
  const [toName, setToName] = useState<Signer>();
  const { shown, pager } = usePaging(searchKeys(keys, signerOf, search), search);

  const revoke = (info: KeyInfo): void => ownerAction.start(revokeKey(info, signerOf(info.publicKey)));
  useResumeChange(REVOKE_KEY, (key) => {
    const info = keys.find(({ publicKey, role }) => publicKey === key && role !== 'revoked');
    if (info) revoke(info);
  });

  function nameCell({ publicKey, role }: KeyInfo): ReactNode {
    const { note } = ROLES[role];
    return (
      <>
        <SignerCell signer={signerOf(publicKey)} />
        {note && <Subline>{note}</Subline>}
      </>
    );
  }

  function actionsCell(info: KeyInfo): ReactNode {
    const signer = signerOf(info.publicKey);
    return (
      <>
        {canName && <Button onClick={() => setToName(signer)}>{signer.label ? 'Change label' : 'Add a label'}</Button>}
        {canChange && info.role !== 'revoked' && (
          <Button variant="danger" disabled={ownerAction.busy} onClick={() => revoke(info)}>
            Revoke
          </Button>
        )}
      </>
    );
  }

  const columns: Column<KeyInfo>[] = [
    { name: 'Name', kind: 'title', cell: nameCell },
    { name: 'Public key', cell: ({ publicKey }) => <KeyChip value={publicKey} /> },
    { name: 'Added', cell: ({ addedAt }) => <When at={addedAt} as="day" /> },
    { name: 'Status', cell: statusCell },
    { name: 'Actions', kind: 'actions', cell: actionsCell },
  ];
  return (
    <>
      {keys.length > MAX_KEYS_WITHOUT_SEARCH && (
        <Filters>
          <SearchFilter label="Find a key" text={search} onChange={setSearch} />
        </Filters>
      )}
      {shown.length > 0 ? (
        <Table label="Signing keys" columns={columns} entries={shown} keyOf={({ publicKey }) => publicKey} />
      ) : (
        <Empty icon={KeyRound}>{search ? 'No key matches.' : 'Your organisation has no signing key.'}</Empty>
      )}
      {pager}
      {toName && <LabelDialog signer={toName} onClose={() => setToName(undefined)} />}
    </>
  );
}
