import { supportsFeature, type AccountFor, type OAuthSession } from '../../api/shapes.ts';
import { UNPROVEN_AGENT_PREFIX } from '../../history/key-names.ts';
import type { ShownError } from '../../ui/field-error.ts';
import type { VaultEntry } from '../../vault/storage.ts';
import { classifyKeys, mayHoldKey, type AgentKeyRef, type KeyInfo, type KeyMemory } from '../key-roles.ts';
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
  /** Active keys that the stop does not cover, and that the signing log shows to be no agent's. */
  added: AgentKeyRef[];
  /** The other active keys that it does not cover, apart from this browser's own. A name does not vouch for one. */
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
  const others = classifyKeys(contract.signingKeys, undefined, memory, vault).filter(
    ({ publicKey, role }) => role !== 'revoked' && role !== 'browser' && !covered.has(publicKey),
  );
  const wasAdded = ({ publicKey, role, name }: KeyInfo): boolean =>
    role === 'retired' || (role === 'known' && memory.added.has(publicKey) && !name?.startsWith(UNPROVEN_AGENT_PREFIX));
  return {
    revoked: withStanding('revoked'),
    removed: withStanding('removed'),
    active: withStanding('active').filter((key) => !isOwn(key)),
    unlisted: withStanding('arriving', 'overdue'),
    own: withStanding('active').filter(isOwn),
    added: others.filter(wasAdded),
    unrecognised: others.filter((key) => !wasAdded(key)),
    canRevoke: supportsFeature(contract, 'keyChanges'),
  };
}

/** Whether every key that the stop covers was seen to be out of use. */
export function areKeysStopped(keys: KeyFindings | undefined): boolean {
  return keys !== undefined && keys.active.length + keys.unlisted.length + keys.own.length === 0;
}

/**
 * Whether no covered agent can record any more. Witnium destroys an agent's private key when its session ends, so its key
 * may still be listed. That does not hold for a key whose approval is on its way, or that an app without a named key may hold.
 */
export function areAgentsStopped({ access, keys }: Findings): boolean {
  if (!access || access.remaining.length > 0) return false;
  const { active = [], unlisted = [], own = [] } = keys ?? {};
  const inDoubt = [...unlisted, ...active.filter((key) => access.otherApps.some((app) => mayHoldKey(app, key)))];
  const destroyed = new Set(access.ended.map(({ signingKey }) => signingKey));
  return own.length === 0 && inDoubt.every(({ publicKey }) => destroyed.has(publicKey));
}
