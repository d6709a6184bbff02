import { useState, type ReactNode } from 'react';
import { count } from '../../lib/count.ts';
import { useAccount } from '../../session/session.ts';
import { KeyList } from '../key-list.tsx';
import type { AgentKeyRef } from '../key-roles.ts';
import { keyState } from '../key-state.ts';
import { useVault } from '../vault-query.ts';
import { useFollowAccount } from './stored-revokes.ts';

interface Props {
  /** The keys that the stop's last read showed active. */
  keys: AgentKeyRef[];
  /** Names the one key, in place of a count and a list. */
  whose?: string;
  canRevoke: boolean;
}

/** A stored revoke may show after the stop has ended, so this follows the account. */
export function StillListed({ keys, whose, canRevoke }: Props): ReactNode {
  const { signingKeys = [] } = useAccount();
  const hasKeys = Boolean(useVault().data);
  const listed = keys.filter(({ publicKey }) => keyState({ signingKeys }, publicKey) !== 'revoked');
  const [endedAt] = useState(Date.now);
  useFollowAccount(listed.length > 0 ? endedAt : undefined);

  const { length } = listed.length > 0 ? listed : keys;
  const subject = `${whose ?? count(length, 'key')} ${length === 1 ? 'is' : 'are'}`;
  if (listed.length === 0) return <p>{subject} now revoked.</p>;
  const where = hasKeys ? 'under Keys' : 'in a browser that has your keys';
  const advice = canRevoke
    ? `You can revoke ${length === 1 ? 'it' : 'them'} later, ${where}.`
    : 'Keys cannot be revoked from here on this server, so tell whoever runs it.';
  return (
    <>
      <p>
        {subject} still listed. {advice}
      </p>
      {!whose && <KeyList keys={listed} />}
    </>
  );
}
