import type { ReactNode } from 'react';
import type { OwnerAction } from '../../contract/owner-action.tsx';
import type { KeyInfo, KeyRole } from '../../contract/key-roles.ts';
import { isStatedActive, keyState } from '../../contract/key-state.ts';
import { runOwnerOperation } from '../../contract/owner-operations.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { Button } from '../../ui/button.tsx';
import { Muted, Row } from '../../ui/layout.tsx';
import { Item } from '../../ui/list.tsx';
import { Badge, type Tone } from '../../ui/notice.tsx';
import { Exact, formatTime, Name } from '../../ui/text.tsx';
import { fingerprint } from '../../vault/format.ts';

/** How each role is shown. The list follows this order: this browser's key, those that need attention, and the rest. */
export const ROLES: Record<KeyRole, { label: string; tone?: Tone; revokeWarning: string }> = {
  browser: {
    label: 'This browser',
    tone: 'good',
    revokeWarning:
      'This browser, and any other that was restored from the same file, cannot witness until it has a new key.',
  },
  unrecognised: {
    label: 'Unrecognised',
    tone: 'warn',
    revokeWarning: 'It may be a colleague’s or a server’s, which would stop working.',
  },
  'left-behind': { label: 'Left behind', tone: 'warn', revokeWarning: 'Witnium no longer lists its agent.' },
  retired: { label: 'Being replaced', tone: 'warn', revokeWarning: 'This browser no longer uses it.' },
  known: { label: 'Active', revokeWarning: 'Whoever uses it can no longer record witnesses.' },
  agent: {
    label: 'Agent',
    tone: 'info',
    revokeWarning: 'Its agent can then no longer sign. Revoking does not disconnect it.',
  },
  revoked: { label: 'Revoked', revokeWarning: '' },
};

interface Props {
  info: KeyInfo;
  /** Absent where keys cannot be changed. */
  ownerAction: OwnerAction | undefined;
  /** Absent where this browser cannot store a name for the key. */
  onName: (() => void) | undefined;
}

function titleOf({ name, agent, role }: KeyInfo): string | undefined {
  return name ?? agent ?? (role === 'known' ? 'Added by you' : undefined);
}

export function startRevoke(ownerAction: OwnerAction, info: KeyInfo): void {
  const { publicKey: key, role, agent } = info;
  const title = titleOf(info);
  ownerAction.start({
    intent: { name: 'revoke key', input: [key], notDone: 'Revoking the key was not finished, so it may still sign.' },
    title: 'Revoke this key?',
    what: (
      <>
        <p>Your owner key switches it off for good. What it has witnessed stays valid. {ROLES[role].revokeWarning}</p>
        {title && (
          <h3>
            <Name>{title}</Name>
          </h3>
        )}
        <Exact>{key}</Exact>
      </>
    ),
    async run(owner) {
      const contract = await runOwnerOperation(owner, { kind: 'revoke', key }, { purpose: 'Revoke a key', agent });
      // Some servers drop a revoked key from their list.
      const message =
        keyState(contract, key) === 'revoked'
          ? `The contract shows ${fingerprint(key)} revoked.`
          : `The contract no longer lists ${fingerprint(key)}.`;
      return { tone: 'good', message };
    },
  });
}

export function KeyItem({ info, ownerAction, onName }: Props): ReactNode {
  const { publicKey: key, role, name, addedAt, revokedAt } = info;
  const { tone } = ROLES[role];
  const label = role === 'known' && !isStatedActive(info) ? 'Listed' : ROLES[role].label;
  const title = titleOf(info);

  const actions = (
    <>
      {onName && (
        <Button variant="link" onClick={onName}>
          {name ? 'Rename' : 'Name it'}
        </Button>
      )}
      {ownerAction && role !== 'revoked' && (
        <Button disabled={ownerAction.busy} onClick={() => startRevoke(ownerAction, info)}>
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
