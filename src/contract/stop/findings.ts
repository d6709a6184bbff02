import { supportsFeature, type AccountFor, type OAuthSession } from '../../api/shapes.ts';
import { UNPROVEN_AGENT_PREFIX } from '../../history/key-names.ts';
import type { ShownError } from '../../ui/field-error.ts';
import type { VaultEntry } from '../../vault/storage.ts';
import { classifyKeys, type AgentKeyRef, type KeyMemory } from '../key-roles.ts';
import type { Standing, Targets } from './targets.ts';

export interface AccessFindings {
  /** Sessions that the stop covers, and that Witnium no longer lists. */
  ended: OAuthSession[];
  /** Sessions that the stop covers, and that Witnium still lists. */
  remaining: OAuthSession[];
  /** Sessions without a signing key that the stop does not cover. */
  otherApps: OAuthSession[];
}

export interface KeyFindings {
  revoked: AgentKeyRef[];
  /** No longer in the contract's list at all. */
  removed: AgentKeyRef[];
  active: AgentKeyRef[];
  /** Not in the contract's list, but they may yet arrive. */
  unlisted: AgentKeyRef[];
  /** Active keys that a session names, but that this browser itself signs with. A stop never revokes those. */
  own: AgentKeyRef[];
  /** Active keys that the stop does not cover. This browser cannot tell whether they are agents' keys. */
  unrecognised: AgentKeyRef[];
  /** False where the account lacks what a revoke needs, so that Keys offers none either. */
  canRevoke: boolean;
}

/** What the last read of a stop showed. `access` or `keys` is undefined if its route could not be read. */
export interface Findings {
  access: AccessFindings | undefined;
  keys: KeyFindings | undefined;
  /** Why something remains, or could not be read. */
  errors: ShownError[];
}

export function findAccess(targets: Targets, listed: OAuthSession[]): AccessFindings {
  const listedIds = new Set(listed.map(({ id }) => id));
  const listedKeys = new Set(listed.flatMap(({ signingKey }) => signingKey || []));
  return {
    // An agent that is listed under a new id has not ended.
    ended: targets.sessions.filter(({ id, signingKey }) => !listedIds.has(id) && !listedKeys.has(signingKey ?? '')),
    remaining: listed.filter((session) => targets.covers(session)),
    otherApps: listed.filter((session) => !session.signingKey && !targets.covers(session)),
  };
}

export function findKeys(
  targets: Targets,
  contract: AccountFor<'keyList'>,
  memory: KeyMemory,
  vault: VaultEntry | undefined,
): KeyFindings {
  const keys = targets.keys.map((key) => ({ key, standing: targets.standingOf(key.publicKey, contract) }));
  const withStanding = (...wanted: Standing[]): AgentKeyRef[] =>
    keys.filter(({ standing }) => wanted.includes(standing)).map(({ key }) => key);
  const isOwn = ({ publicKey }: AgentKeyRef): boolean => publicKey === vault?.record.signingPublicKey;
  const covered = new Set(targets.keys.map(({ publicKey }) => publicKey));
  const unrecognised = classifyKeys(contract.signingKeys, undefined, memory, vault)
    .filter(
      ({ role, name }) => role === 'unrecognised' || (role === 'known' && name?.startsWith(UNPROVEN_AGENT_PREFIX)),
    )
    .filter(({ publicKey }) => !covered.has(publicKey));
  return {
    revoked: withStanding('revoked'),
    removed: withStanding('removed'),
    active: withStanding('active').filter((key) => !isOwn(key)),
    unlisted: withStanding('arriving', 'overdue'),
    own: withStanding('active').filter(isOwn),
    unrecognised,
    canRevoke: supportsFeature(contract, 'keyChanges'),
  };
}

/** Whether every key that the stop covers was seen to be out of use. */
export function areKeysStopped(keys: KeyFindings | undefined): boolean {
  return keys !== undefined && keys.active.length + keys.unlisted.length + keys.own.length === 0;
}
