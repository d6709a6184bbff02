import type { ReactNode } from 'react';
import type { AgentSession } from '../../api/shapes.ts';
import { keyOf, stopAgents, type AgentKeyRef } from '../../contract/agent-operations.ts';
import { agentName } from '../../contract/agent-words.ts';
import type { JobSpec, Outcome } from '../../contract/job.tsx';
import { KeyList } from '../../contract/key-list.tsx';
import { keyState } from '../../contract/key-roles.ts';
import { readContract, type Owner } from '../../contract/owner-operations.ts';
import { count, Name } from '../../ui/text.tsx';
import { fingerprint } from '../../vault/public-key.ts';

type StopJob = JobSpec<Owner | null>;

function whatRemains(states: ReturnType<typeof keyState>[]): string {
  const active = states.filter((state) => state === 'active').length;
  const unlisted = states.filter((state) => state === 'unregistered').length;
  if (active) {
    return `${count(active, 'key')} ${active === 1 ? 'is' : 'are'} still active on the contract: revoke what is left behind once your keys are at hand.`;
  }
  if (unlisted)
    return `The contract does not list ${count(unlisted, 'key')}, so there was nothing to revoke yet. Look under Keys later.`;
  return `The contract shows ${states.length === 1 ? 'its key' : 'their keys'} revoked.`;
}

/** Reports what the contract shows afterwards, whether or not the keys were at hand. */
function stopping(
  address: string,
  sessions: AgentSession[],
  leftBehind: AgentKeyRef[],
  cutOff: ReactNode,
): StopJob['run'] {
  return async (owner, step): Promise<Outcome> => {
    await stopAgents(owner, sessions, leftBehind, step);
    const account = await readContract(address);
    const states = [...sessions.map(keyOf), ...leftBehind].map(({ publicKey }) => keyState(account, publicKey));
    const tone = states.every((state) => state === 'revoked') ? 'good' : 'warn';
    return {
      tone,
      message: (
        <>
          {cutOff} {whatRemains(states)}
        </>
      ),
    };
  };
}

export function disconnectJob(address: string, session: AgentSession): StopJob {
  const name = <Name>{agentName(session.clientName)}</Name>;
  return {
    title: 'Disconnect this agent?',
    what: (
      <p>
        “{name}” loses its access at once. If its key <code>{fingerprint(session.signingKey)}</code> is still active
        after that, your owner key signs a revoke for it. Its witnesses stay valid.
      </p>
    ),
    run: stopping(address, [session], [], <>“{name}” is disconnected.</>),
  };
}

export function emergencyStopJob(address: string, sessions: AgentSession[], leftBehind: AgentKeyRef[]): StopJob {
  return {
    title: 'Stop every agent?',
    what: (
      <>
        <p>
          Every agent loses its access at once. Then your owner key signs a revoke for each of these keys that is still
          active.
        </p>
        <KeyList keys={[...sessions.map(keyOf), ...leftBehind]} />
      </>
    ),
    steps: 2 * sessions.length + leftBehind.length,
    run: stopping(address, sessions, leftBehind, `${count(sessions.length, 'agent')} disconnected.`),
  };
}
