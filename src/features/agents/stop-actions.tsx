import type { ReactNode } from 'react';
import { serves, type Account } from '../../api/account.ts';
import { client } from '../../api/client.ts';
import type { AgentSession } from '../../api/shapes.ts';
import { keyOf, stopAgents, type AgentKeyRef } from '../../contract/agent-operations.ts';
import type { OwnerActionSpec, Outcome } from '../../contract/owner-action.tsx';
import { KeyList } from '../../contract/key-list.tsx';
import { keyState } from '../../contract/key-state.ts';
import type { Owner } from '../../contract/owner-operations.ts';
import { isAwaited, lastSent } from '../../contract/sent-change.ts';
import { agentName } from '../../session/agent-words.ts';
import { count, Name } from '../../ui/text.tsx';
import { fingerprint } from '../../vault/format.ts';

type StopAction = OwnerActionSpec<Owner | null>;

/** What the contract shows of these keys, whether or not the owner key was at hand. */
async function whatRemains(
  ownerPublicKey: string | undefined,
  keys: AgentKeyRef[],
): Promise<[Outcome['tone'], string]> {
  const account = await client.getAccount().catch((): Account => ({}));
  if (!serves(account, 'keyList'))
    return ['warn', 'The dashboard could not read whether the contract still lists a key as active.'];
  const sent = ownerPublicKey ? await lastSent(ownerPublicKey) : undefined;
  const onItsWay = isAwaited(sent, account) && sent.kind === 'revoke' ? sent.key : undefined;
  const states = keys.map(({ publicKey }) => (publicKey === onItsWay ? 'waiting' : keyState(account, publicKey)));
  const active = states.filter((state) => state === 'active').length;
  const unlisted = states.filter((state) => state === 'unregistered').length;
  if (active) {
    return [
      'warn',
      `${count(active, 'key')} ${active === 1 ? 'is' : 'are'} still active on the contract: revoke what is left behind once your keys are at hand.`,
    ];
  }
  if (unlisted)
    return [
      'warn',
      `The contract does not list ${count(unlisted, 'key')}, so there was nothing to revoke yet. A key that is still on its way shows here as left behind once it arrives.`,
    ];
  if (states.includes('waiting')) return ['info', 'Revoking its key is under way.'];
  return ['good', `The contract shows ${keys.length === 1 ? 'its key' : 'their keys'} revoked.`];
}

function stopping(
  ownerPublicKey: string | undefined,
  sessions: AgentSession[],
  leftBehind: AgentKeyRef[],
  cutOff: ReactNode,
): StopAction['run'] {
  return async (owner, step): Promise<Outcome> => {
    await stopAgents({ owner, ownerPublicKey, sessions, leftBehind }, step);
    const [tone, remains] = await whatRemains(ownerPublicKey, [...sessions.map(keyOf), ...leftBehind]);
    return {
      tone,
      message: (
        <>
          {cutOff} {remains}
        </>
      ),
    };
  };
}

export function disconnectAction(ownerKey: string | undefined, session: AgentSession): StopAction {
  const name = <Name>{agentName(session.clientName)}</Name>;
  return {
    title: 'Disconnect this agent?',
    what: (
      <p>
        “{name}” loses its access at once, and your owner key revokes its key{' '}
        <code>{fingerprint(session.signingKey)}</code>. What it has witnessed stays valid.
      </p>
    ),
    run: stopping(ownerKey, [session], [], <>“{name}” is disconnected.</>),
  };
}

export function emergencyStopAction(
  ownerKey: string | undefined,
  sessions: AgentSession[],
  leftBehind: AgentKeyRef[],
): StopAction {
  return {
    title: 'Stop every agent?',
    what: (
      <>
        <p>
          Every agent loses its access at once, and your owner key revokes each of these keys. What they have witnessed
          stays valid.
        </p>
        <KeyList keys={[...sessions.map(keyOf), ...leftBehind]} />
      </>
    ),
    steps: 2 * sessions.length + leftBehind.length,
    run: stopping(ownerKey, sessions, leftBehind, `${count(sessions.length, 'agent')} disconnected.`),
  };
}
