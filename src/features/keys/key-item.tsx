import type { ReactNode } from 'react';
import type { Job } from '../../contract/job.tsx';
import type { KeyInfo, KeyRole } from '../../contract/key-roles.ts';
import { runOwnerOperation } from '../../contract/owner-operations.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { Button } from '../../ui/button.tsx';
import { Muted, Row } from '../../ui/layout.tsx';
import { Item } from '../../ui/list.tsx';
import { Badge, type Tone } from '../../ui/notice.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import { fingerprint } from '../../vault/public-key.ts';

/** In the order of the list: this browser's, then what needs a look, then the rest. */
export const ROLES: Record<KeyRole, { label: string; tone?: Tone; ifRevoked: string }> = {
  browser: {
    label: 'This browser',
    tone: 'good',
    ifRevoked: 'This browser cannot sign witnesses until you make a new key.',
  },
  unrecognised: {
    label: 'Unrecognised',
    tone: 'warn',
    ifRevoked: 'It may be a colleague’s or a server’s, which would stop working.',
  },
  'left-behind': { label: 'Left behind', tone: 'warn', ifRevoked: 'Its agent is already disconnected.' },
  retired: { label: 'Being replaced', tone: 'warn', ifRevoked: 'This browser no longer uses it.' },
  agent: {
    label: 'Agent',
    tone: 'info',
    ifRevoked: 'Its agent can no longer sign, but stays connected until you disconnect it.',
  },
  revoked: { label: 'Revoked', ifRevoked: '' },
};

export function KeyItem({
  info: { publicKey: key, role, agent, addedAt, revokedAt },
  job,
}: {
  info: KeyInfo;
  job: Job;
}): ReactNode {
  const { label, tone, ifRevoked } = ROLES[role];

  function revoke(): void {
    job.start({
      title: 'Revoke this key?',
      what: (
        <>
          <p>Your owner key will sign a revoke for it, which cannot be undone. Its witnesses stay valid. {ifRevoked}</p>
          <pre>{key}</pre>
        </>
      ),
      async run(owner) {
        await runOwnerOperation(owner, { kind: 'revoke', key }, { purpose: 'Revoke a key', agent });
        return { tone: 'good', message: `The contract shows ${fingerprint(key)} revoked.` };
      },
    });
  }
  return (
    <Item
      actions={
        role !== 'revoked' && (
          <Button disabled={job.busy} onClick={revoke}>
            Revoke
          </Button>
        )
      }
    >
      <Row>
        <KeyChip value={key} />
        <Badge tone={tone}>{label}</Badge>
        {agent && <Name>{agent}</Name>}
      </Row>
      <Muted>
        Added {formatTime(addedAt)}
        {revokedAt && `, revoked ${formatTime(revokedAt)}`}
        {role === 'unrecognised' && '. It may be a colleague’s or a server’s: ask before you revoke it.'}
      </Muted>
    </Item>
  );
}
