import { useState, type ReactNode } from 'react';
import type { OAuthSession } from '../../api/shapes.ts';
import type { Inventory } from '../../contract/key-inventory.ts';
import { LabelDialog } from '../../contract/label.tsx';
import { SignerCell } from '../../contract/signer-name.tsx';
import { appName, type Signer } from '../../contract/signers.ts';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { Button } from '../../ui/button.tsx';
import { usePaging } from '../../ui/list.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Subline, Table, type Column } from '../../ui/table.tsx';
import { Name } from '../../ui/text.tsx';
import { When } from '../../ui/when.tsx';
import styles from './agents.module.css';
import { LastUse, runsOn } from './session-facts.tsx';

interface Props {
  /** An app is a session without a signing key. */
  kind: 'Agent' | 'App';
  sessions: OAuthSession[];
  inventory: Inventory;
  busy: boolean;
  onDisconnect: (session: OAuthSession) => void;
}

export function AgentsTable({ kind, sessions, inventory, busy, onDisconnect }: Props): ReactNode {
  const { keys, signerOf } = inventory;
  const canLabel = useOwnerKey() !== undefined;
  const [toLabel, setToLabel] = useState<Signer>();
  const { shown, pager } = usePaging(sessions);
  const revokedKeys = new Set(keys?.filter(({ role }) => role === 'revoked').map(({ publicKey }) => publicKey));

  function nameCell({ signingKey, clientName }: OAuthSession): ReactNode {
    if (!signingKey) return <Name>{appName(clientName)}</Name>;
    const signer = signerOf(signingKey);
    return (
      <>
        <SignerCell signer={signer} />
        {!signer.label && canLabel && (
          <Subline>
            It chose this name itself ·{' '}
            <button type="button" className={styles.inline} onClick={() => setToLabel(signer)}>
              Add a label
            </button>
          </Subline>
        )}
        {revokedKeys.has(signingKey) && (
          <Subline>
            <Badge tone="warn">Key revoked</Badge> It cannot record, but may still read.
          </Subline>
        )}
      </>
    );
  }

  const columns: Column<OAuthSession>[] = [
    { name: kind, kind: 'title', cell: nameCell },
    { name: 'Runs on', cell: ({ redirectUri }) => <Name>{runsOn(redirectUri)}</Name> },
    { name: 'Connected', cell: ({ createdAt }) => <When at={createdAt} as="day" /> },
    { name: 'Last used', cell: (session) => <LastUse session={session} allSessions={sessions} /> },
    {
      name: 'Actions',
      kind: 'actions',
      cell: (session) => (
        <Button disabled={busy} onClick={() => onDisconnect(session)}>
          Disconnect
        </Button>
      ),
    },
  ];
  return (
    <>
      <Table label={`${kind}s`} columns={columns} entries={shown} keyOf={({ id }) => id} />
      {pager}
      {toLabel && <LabelDialog signer={toLabel} onClose={() => setToLabel(undefined)} />}
    </>
  );
}
