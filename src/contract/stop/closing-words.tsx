// The message shown at the end of a stop. It is built from the last read alone, and never from the steps that were taken.
import type { ReactNode } from 'react';
import { isUnsupported } from '../../api/errors.ts';
import type { OAuthSession } from '../../api/shapes.ts';
import { agentName } from '../../session/agent-words.ts';
import { count } from '../../lib/count.ts';
import type { ShownError } from '../../ui/field-error.ts';
import { Details } from '../../ui/layout.tsx';
import { Name } from '../../ui/text.tsx';
import { FoldedList, KeyList } from '../key-list.tsx';
import type { AgentKeyRef } from '../key-roles.ts';
import type { Outcome } from '../owner-action.tsx';
import { areKeysStopped, type AccessFindings, type Findings, type KeyFindings } from './findings.ts';

const DISCONNECT_IN_APP_ADVICE = 'You can also try to disconnect an agent from its own app.';

function KeysThatRemain({ keys, children }: { keys: AgentKeyRef[]; children: ReactNode }): ReactNode {
  if (keys.length === 0) return null;
  return (
    <>
      <p>{children}</p>
      <KeyList keys={keys} />
    </>
  );
}

function SessionsThatRemain({ sessions, children }: { sessions: OAuthSession[]; children: ReactNode }): ReactNode {
  if (sessions.length === 0) return null;
  return (
    <>
      <p>{children}</p>
      <FoldedList noun="connection">
        {sessions.map(({ id, clientName }) => (
          <li key={id}>
            <Name>{agentName(clientName)}</Name>
          </li>
        ))}
      </FoldedList>
    </>
  );
}

/** Without the account this browser may be unable to remember whose keys these were, so the admin is given the list. */
function UncheckedKeys({ access }: { access: AccessFindings | undefined }): ReactNode {
  const sessions = access ? [...access.ended, ...access.remaining] : [];
  const keys = sessions.flatMap(({ signingKey, clientName }) =>
    signingKey ? [{ publicKey: signingKey, agent: agentName(clientName) }] : [],
  );
  return (
    <>
      <p>The dashboard could not read whether the contract still lists a key as active.</p>
      <KeysThatRemain keys={keys}>
        Write down {keys.length === 1 ? 'this key' : 'these keys'} to check later, because this browser may not remember
        whose each one was.
      </KeysThatRemain>
    </>
  );
}

function UnstoppedKeys({ findings: { access, keys } }: { findings: Findings }): ReactNode {
  if (!keys) return <UncheckedKeys access={access} />;
  const advice = keys.canRevoke
    ? 'Revoke what remains under Keys.'
    : 'The dashboard cannot revoke keys on this server, so tell whoever runs it.';
  return (
    <>
      <KeysThatRemain keys={keys.active}>
        The contract does not show {count(keys.active.length, 'key')} revoked. {advice}
      </KeysThatRemain>
      <KeysThatRemain keys={keys.unlisted}>
        The contract does not list {count(keys.unlisted.length, 'key')}, which the dashboard could therefore not revoke
        or check. A key that is still on its way becomes active when it arrives, so look again in a few minutes.
      </KeysThatRemain>
      <KeysThatRemain keys={keys.own}>
        This browser signs with the same key, so it was left active.{' '}
        {keys.canRevoke && 'To replace it, rotate it under Keys.'}
      </KeysThatRemain>
    </>
  );
}

function Causes({ errors }: { errors: ShownError[] }): ReactNode {
  const distinct = [...new Map(errors.map((error) => [error.message, error])).values()];
  const details = [...new Set(errors.flatMap((error) => error.details ?? []))];
  if (distinct.length === 0) return null;
  return (
    <>
      <p>
        {distinct.map(({ message }) => message).join(' ')} Your own keys are not affected.
        {!errors.every(isUnsupported) && ' Starting again does only what remains.'}
      </p>
      {details.length > 0 && <Details>{details.join(' ')}</Details>}
    </>
  );
}

/** Says that the keys are out of use, but only if all of them are. `which` names them, for example "its key". */
function keysStoppedSentence(keys: KeyFindings | undefined, which: string): string {
  if (!keys || !areKeysStopped(keys)) return '';
  if (keys.removed.length > 0) return `The contract no longer lists ${which} as active.`;
  return keys.revoked.length > 0 ? `The contract shows ${which} revoked.` : '';
}

function toneOf(isComplete: boolean, { access, errors }: Findings): Outcome['tone'] {
  if (isComplete) return 'good';
  return errors.length > 0 || access?.remaining.length ? 'bad' : 'warn';
}

export function disconnectOutcome(session: OAuthSession, findings: Findings): Outcome {
  const { access, keys, errors } = findings;
  const name = <Name>{agentName(session.clientName)}</Name>;
  const isDisconnected = access?.remaining.length === 0;
  const hasKey = Boolean(session.signingKey);
  const isComplete = isDisconnected && (!hasKey || areKeysStopped(keys));
  return {
    tone: toneOf(isComplete, findings),
    message: (
      <>
        {!access && <>The dashboard could not check whether “{name}” is still connected.</>}
        {access && !isDisconnected && (
          <>
            Witnium still lists “{name}”, so it may still have access. {DISCONNECT_IN_APP_ADVICE}
          </>
        )}
        {isDisconnected && <>“{name}” is disconnected.</>} {keysStoppedSentence(keys, 'its key')}
        {hasKey && <UnstoppedKeys findings={findings} />}
        {!isComplete && <Causes errors={errors} />}
      </>
    ),
  };
}

/** A session without a signing key is an app, and not an agent. */
function countAgents(sessions: OAuthSession[]): number {
  return sessions.filter(({ signingKey }) => signingKey).length;
}

function accessSentence(access: AccessFindings | undefined): string {
  if (!access) {
    return 'The dashboard could not check which agents are connected. They may still have access, and one that this browser does not know may still sign.';
  }
  const agents = countAgents(access.ended);
  const apps = access.ended.length - agents;
  const ended = [agents > 0 && count(agents, 'agent'), apps > 0 && count(apps, 'app')].filter(Boolean).join(' and ');
  if (ended) return `${ended} disconnected.`;
  if (access.remaining.length > 0) return 'The stop is not complete.';
  return access.otherApps.length > 0 ? 'Witnium lists no agent with a signing key.' : 'Witnium lists no agent.';
}

function agentKeysStoppedSentence({ access, keys }: Findings): string {
  const agents = countAgents(access?.ended ?? []);
  // "Its" and "their" point back to the agents that the sentence before calls disconnected.
  if (agents > 0 && access?.remaining.length === 0) {
    return keysStoppedSentence(keys, agents === 1 ? 'its key' : 'their keys');
  }
  if (!keys || !areKeysStopped(keys)) return '';
  if (keys.removed.length > 0) return 'The contract no longer lists any agent key known to this browser as active.';
  return keys.revoked.length > 0 ? 'The contract shows that every agent key known to this browser is revoked.' : '';
}

export function emergencyStopOutcome(findings: Findings): Outcome {
  const { access, keys, errors } = findings;
  const { remaining = [], otherApps = [] } = access ?? {};
  const unrecognised = keys?.unrecognised ?? [];
  const isComplete = access?.remaining.length === 0 && areKeysStopped(keys) && unrecognised.length === 0;
  return {
    tone: toneOf(isComplete, findings),
    message: (
      <>
        {accessSentence(access)} {agentKeysStoppedSentence(findings)}
        <SessionsThatRemain sessions={remaining}>
          Witnium still lists {count(remaining.length, 'connection')}, which may still have access.{' '}
          {DISCONNECT_IN_APP_ADVICE}
        </SessionsThatRemain>
        <UnstoppedKeys findings={findings} />
        <KeysThatRemain keys={unrecognised}>
          The stop left {count(unrecognised.length, 'key')} alone that this browser does not recognise. Such a key may
          be your own from another browser, a colleague’s, or an agent’s.
          {keys?.canRevoke && ' Find out whose it is before you revoke it under Keys.'}
        </KeysThatRemain>
        <SessionsThatRemain sessions={otherApps}>
          The stop did not include {count(otherApps.length, 'app')} for which Witnium names no signing key.
        </SessionsThatRemain>
        <Causes errors={errors} />
      </>
    ),
  };
}

export function leftBehindOutcome(keyCount: number, findings: Findings): Outcome {
  const { keys, errors } = findings;
  const isComplete = areKeysStopped(keys);
  return {
    tone: toneOf(isComplete, findings),
    message: (
      <>
        {keysStoppedSentence(keys, count(keyCount, 'key'))}
        <UnstoppedKeys findings={findings} />
        {!isComplete && <Causes errors={errors} />}
      </>
    ),
  };
}
