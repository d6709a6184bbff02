// The message shown at the end of a stop. It is built from the last read alone, and never from the steps that were taken.
import type { ReactNode } from 'react';
import { isUnsupported } from '../../api/errors.ts';
import type { OAuthSession } from '../../api/shapes.ts';
import { count } from '../../lib/count.ts';
import type { ShownError } from '../../ui/field-error.ts';
import { Details } from '../../ui/layout.tsx';
import { AppLink } from '../../ui/link.tsx';
import { isVaultError } from '../../vault/format.ts';
import type { Outcome } from '../action-status.tsx';
import { KeyList, SessionList } from '../key-list.tsx';
import { keysOfSessions, type AgentKeyRef } from '../key-roles.ts';
import { areAgentsStopped, areKeysStopped, type AccessFindings, type Findings } from './findings.ts';
import { StillListed } from './still-listed.tsx';

const DISCONNECT_IN_APP_ADVICE = 'You can also disconnect an agent from its own app.';

function Keys({ keys, children }: { keys: AgentKeyRef[]; children: ReactNode }): ReactNode {
  if (keys.length === 0) return null;
  return (
    <>
      <p>{children}</p>
      <KeyList keys={keys} />
    </>
  );
}

function Sessions({ sessions, children }: { sessions: OAuthSession[]; children: ReactNode }): ReactNode {
  if (sessions.length === 0) return null;
  return (
    <>
      <p>{children}</p>
      <SessionList sessions={sessions} />
    </>
  );
}

/** Without the account this browser may be unable to remember whose keys these were, so the admin is given the list. */
function UncheckedKeys({ access }: { access: AccessFindings | undefined }): ReactNode {
  const keys = keysOfSessions(access ? [...access.ended, ...access.remaining] : []);
  return (
    <>
      <p>Could not check which keys are revoked.</p>
      <Keys keys={keys}>
        Write down {keys.length === 1 ? 'this key' : 'these keys'} to check later, because this browser may not remember
        whose each one was.
      </Keys>
    </>
  );
}

/** `whose` is "Its key" where the message is about one agent, which makes a list of keys needless. */
function KeysThatRemain({ findings: { access, keys }, whose }: { findings: Findings; whose?: string }): ReactNode {
  if (!keys) return <UncheckedKeys access={access} />;
  return (
    <>
      {keys.active.length > 0 && <StillListed keys={keys.active} whose={whose} canRevoke={keys.canRevoke} />}
      <Keys keys={keys.unlisted}>
        Witnium does not list {count(keys.unlisted.length, 'key')}, which could therefore not be revoked. A new key can
        take a few minutes to show, so look again under Keys.
      </Keys>
      <Keys keys={keys.own}>
        This browser signs with the same key, so it was left active.{' '}
        {keys.canRevoke && 'To replace it, rotate it under Keys.'}
      </Keys>
    </>
  );
}

const isLockedOut = (error: ShownError): boolean => isVaultError(error, 'unlock-expired');

function Causes({ errors }: { errors: ShownError[] }): ReactNode {
  const messages = new Set(errors.map((error) => (isLockedOut(error) ? 'Your keys locked again.' : error.message)));
  const details = [...new Set(errors.flatMap((error) => error.details ?? []))];
  if (messages.size === 0) return null;
  return (
    <>
      <p>{[...messages].join(' ')} Your own keys are safe.</p>
      {details.length > 0 && <Details>{details.join(' ')}</Details>}
    </>
  );
}

/** Says that the keys are out of use, but only if all of them are. `subject` is for example "Its key is". */
function keysStoppedSentence({ keys }: Findings, subject: string): string {
  if (!keys || !areKeysStopped(keys)) return '';
  if (keys.removed.length > 0) return `${subject} no longer active.`;
  return keys.revoked.length > 0 ? `${subject} revoked.` : '';
}

/** A failure is an alert, even if the agents are stopped all the same. */
function outcome(isStopped: boolean, { access, errors }: Findings, message: ReactNode): Outcome {
  const hasFailed = errors.length > 0 || Boolean(access?.remaining.length);
  const withCauses = (
    <>
      {message}
      <Causes errors={errors} />
    </>
  );
  if (!hasFailed) return { tone: isStopped ? 'good' : 'warn', message };
  if (errors.some(isLockedOut)) return { tone: 'bad', message: withCauses, remains: 'needs unlock' };
  return { tone: 'bad', message: withCauses, remains: errors.every(isUnsupported) ? undefined : 'after failure' };
}

function disconnectHeadline(name: ReactNode, findings: Findings, hasKey: boolean): ReactNode {
  const { access } = findings;
  if (!access) return <>Could not check whether {name} is still connected.</>;
  if (access.remaining.length > 0) return <>Witnium still lists {name}, so it may still have access.</>;
  const canRecord = !hasKey || !areAgentsStopped(findings);
  return (
    <>
      {name} is disconnected{canRecord ? '.' : ', and can record nothing more.'}
    </>
  );
}

/** `name` is how the admin knows the agent. */
export function disconnectOutcome({ signingKey }: OAuthSession, name: ReactNode, findings: Findings): Outcome {
  const { access } = findings;
  if (!signingKey) {
    const headline = <strong>{disconnectHeadline(name, findings, false)}</strong>;
    // An app has no key, so it does not matter whether the keys could be read.
    if (access?.remaining.length === 0) return { tone: 'good', message: headline };
    return outcome(false, findings, headline);
  }
  return outcome(
    areAgentsStopped(findings),
    findings,
    <>
      <strong>{disconnectHeadline(name, findings, true)}</strong> {keysStoppedSentence(findings, 'Its key is')}{' '}
      {access?.remaining.length ? DISCONNECT_IN_APP_ADVICE : ''}
      <KeysThatRemain findings={findings} whose="Its key" />
      <p>
        <AppLink to={`/agents/${signingKey}`}>See what it recorded</AppLink>
      </p>
    </>,
  );
}

/** A session without a signing key is an app, and not an agent. */
function countAgents(sessions: OAuthSession[]): number {
  return sessions.filter(({ signingKey }) => signingKey).length;
}

function stopHeadline(findings: Findings): string {
  const { access } = findings;
  if (!access) {
    return 'Could not check which agents are connected. They may still have access, and one that this browser does not know may still sign.';
  }
  const agents = countAgents(access.ended);
  const apps = access.ended.length - agents;
  const which = [agents > 0 && count(agents, 'agent'), apps > 0 && count(apps, 'app')].filter(Boolean).join(' and ');
  const ended = which && `${which} ${access.ended.length === 1 ? 'is' : 'are'} disconnected`;
  if (access.remaining.length > 0) return `The stop is not complete.${ended && ` ${ended}.`}`;
  if (!ended) return access.otherApps.length > 0 ? 'No agent with a key is connected.' : 'No agent is connected.';
  return agents > 0 && areAgentsStopped(findings) ? `${ended}, and can record nothing more.` : `${ended}.`;
}

function agentKeysSubject({ access }: Findings): string {
  // "Its" and "their" point back to the agents that the headline calls disconnected.
  const agents = access?.remaining.length === 0 ? countAgents(access.ended) : 0;
  if (agents === 0) return 'Every agent’s key that this browser knows is';
  return agents === 1 ? 'Its key is' : 'Their keys are';
}

export function emergencyStopOutcome(findings: Findings): Outcome {
  const { remaining = [], otherApps = [] } = findings.access ?? {};
  const { added = [], unrecognised = [], canRevoke } = findings.keys ?? {};
  return outcome(
    areAgentsStopped(findings) && unrecognised.length === 0,
    findings,
    <>
      <strong>{stopHeadline(findings)}</strong> {keysStoppedSentence(findings, agentKeysSubject(findings))}
      <Sessions sessions={remaining}>
        Witnium still lists {count(remaining.length, 'connection')}, which may still have access.{' '}
        {DISCONNECT_IN_APP_ADVICE}
      </Sessions>
      <KeysThatRemain findings={findings} />
      <Keys keys={unrecognised}>
        {count(unrecognised.length, 'other key')} can still sign. Such a key may be your own from another browser, a
        colleague’s, or an agent’s.{canRevoke && ' Find out whose it is before you revoke it under Keys.'}
      </Keys>
      <Keys keys={added}>{count(added.length, 'key')} that you added can still sign:</Keys>
      <Sessions sessions={otherApps}>The stop did not include {count(otherApps.length, 'app')} without a key:</Sessions>
    </>,
  );
}

export function leftBehindOutcome(keyCount: number, findings: Findings): Outcome {
  const sentence = keysStoppedSentence(findings, keyCount === 1 ? 'The key is' : `The ${keyCount} keys are`);
  if (areKeysStopped(findings.keys)) return { tone: 'good', message: sentence };
  return outcome(false, findings, <KeysThatRemain findings={findings} />);
}
