import type { ReactNode } from 'react';
import type { OwnerAction } from '../../contract/owner-action.tsx';
import type { KeyInfo, KeyRole } from '../../contract/key-roles.ts';
import { runOwnerOperation } from '../../contract/owner-operations.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { Button } from '../../ui/button.tsx';
import { Muted, Row } from '../../ui/layout.tsx';
import { Item } from '../../ui/list.tsx';
import { Badge, type Tone } from '../../ui/notice.tsx';
import { Exact, formatTime, Name } from '../../ui/text.tsx';
import { fingerprint } from '../../vault/format.ts';

/** In the order of the list: this browser's, then what needs a look, then the rest. */
export const ROLES: Record<KeyRole, { label: string; tone?: Tone; ifRevoked: string }> = {
  browser: {
    label: 'This browser',
    tone: 'good',
    ifRevoked:
      'This browser, and any other that was restored from the same file, cannot witness until it has a new key.',
  },
  unrecognised: {
    label: 'Unrecognised',
    tone: 'warn',
    ifRevoked: 'It may be a colleague’s or a server’s, which would stop working.',
  },
  'left-behind': { label: 'Left behind', tone: 'warn', ifRevoked: 'Its agent is already disconnected.' },
  retired: { label: 'Being replaced', tone: 'warn', ifRevoked: 'This browser no longer uses it.' },
  known: { label: 'Active', ifRevoked: 'Whoever uses it can no longer record witnesses.' },
  agent: {
    label: 'Agent',
    tone: 'info',
    ifRevoked: 'Its agent can no longer sign, but stays connected until you disconnect it.',
  },
  revoked: { label: 'Revoked', ifRevoked: '' },
};

interface Props {
  info: KeyInfo;
  /** Absent where keys cannot be changed. */
  ownerAction: OwnerAction | undefined;
  onName: (() => void) | undefined;
}

export function KeyItem({
  info: { publicKey: key, role, name, agent, addedAt, revokedAt },
  ownerAction,
  onName,
}: Props): ReactNode {
  const { label, tone, ifRevoked } = ROLES[role];
  const title = name ?? agent ?? (role === 'known' ? 'Added by you' : undefined);

  function revoke(): void {
    ownerAction?.start({
      title: 'Revoke this key?',
      what: (
        <>
          <p>Your owner key switches it off for good. What it has witnessed stays valid. {ifRevoked}</p>
          {title && (
            <h3>
              <Name>{title}</Name>
            </h3>
          )}
          <Exact>{key}</Exact>
        </>
      ),
      async run(owner) {
        await runOwnerOperation(owner, { kind: 'revoke', key }, { purpose: 'Revoke a key', agent });
        return { tone: 'good', message: `The contract shows ${fingerprint(key)} revoked.` };
      },
    });
  }

  const actions = (
    <>
      {onName && (
        <Button variant="link" onClick={onName}>
          {name ? 'Rename' : 'Name it'}
        </Button>
      )}
      {ownerAction && role !== 'revoked' && (
        <Button disabled={ownerAction.busy} onClick={revoke}>
          Revoke
        </Button>
      )}
    </>
  );
  return (
    <Item actions={actions}>
      <Row>
        <Badge tone={tone}>{label}</Badge>
        {title && (
          <strong>
            <Name>{title}</Name>
          </strong>
        )}
        <KeyChip value={key} />
      </Row>
      <Muted>
        {addedAt && `Added ${formatTime(addedAt)}. `}
        {revokedAt && `Revoked ${formatTime(revokedAt)}. `}
        {role === 'unrecognised' &&
          'It was not added from this browser. Name it if you know whose it is, and ask before you revoke it.'}
      </Muted>
    </Item>
  );
}
