import type { RecordedEvent } from '../../history/events.ts';
import { ADD_KEY, ADD_OWN_KEY, REVOKE_KEY, REVOKE_OWN_KEY, type SignedChange } from '../../history/signed-changes.ts';
import { APPROVAL } from '../../vault/storage.ts';
import type { KeyInfo } from '../key-roles.ts';
import type { SignerOf } from '../signers.ts';
import type { ActivityEvent, Approval } from './activity-event.ts';
import { approvalOf, isSameChange, outcomeOfMissing, signedEvent, type ContractRead } from './signed-event.ts';

export interface KeySources {
  keys: KeyInfo[];
  signerOf: SignerOf;
  /** The keys of the agents that are connected now. Undefined if the agents could not be read. */
  connected: Set<string> | undefined;
  log: SignedChange[];
  recorded: RecordedEvent[];
  contract: ContractRead;
}

const timeIfKnown = (time: string | null | undefined): string | undefined =>
  time && !Number.isNaN(Date.parse(time)) ? time : undefined;

/** A later entry replaces an earlier one, so that a change and its retries count once. */
function lastByKey<Entry extends { key?: string }>(entries: Entry[]): Map<string | undefined, Entry> {
  return new Map(entries.map((entry) => [entry.key, entry]));
}

/** Says what approved the adding of each key. */
export function approvalsOfKeys(keys: KeyInfo[], log: SignedChange[]): (key: KeyInfo) => Approval {
  const adds = lastByKey(log.filter(({ op }) => op === ADD_KEY));
  const firstAddedAt = Math.min(...keys.map(({ addedAt }) => Date.parse(addedAt ?? '')));
  return ({ publicKey, addedAt, ours }) => {
    const isFromSignup = ours && !adds.has(publicKey) && Date.parse(addedAt ?? '') === firstAddedAt;
    return isFromSignup ? 'signup' : approvalOf(adds.get(publicKey));
  };
}

/** Each key's coming and going. Witnium's list of keys says what happened and when, and the log says what approved it. */
export function keyEvents({ keys, signerOf, connected, log, recorded, contract }: KeySources): ActivityEvent[] {
  const adds = lastByKey(log.filter(({ op }) => op === ADD_KEY));
  // The revoke that is signed with an approval is only stored for later, so it is no event.
  const revokes = lastByKey(log.filter(({ op, purpose }) => op === REVOKE_KEY && purpose !== APPROVAL));
  const disconnects = lastByKey(recorded.filter(({ kind }) => kind === 'disconnected'));
  const approvalOfKey = approvalsOfKeys(keys, log);

  function coming(info: KeyInfo): ActivityEvent {
    const { publicKey: key, addedAt } = info;
    const kind = signerOf(key).kind === 'agent' ? 'connected' : 'key-added';
    return { kind, time: timeIfKnown(addedAt), key, approval: approvalOfKey(info), source: 'Witnium' };
  }

  function going({ publicKey: key, revokedAt, role }: KeyInfo): ActivityEvent[] {
    const events: ActivityEvent[] = [];
    function add(kind: ActivityEvent['kind'], time: string | null | undefined, approval: Approval): void {
      const knownBy = timeIfKnown(revokedAt) ? Date.parse(revokedAt ?? '') - 1 : contract.readAt;
      events.push({ kind, time: timeIfKnown(time), knownBy, key, approval, source: 'Witnium' });
    }
    const revoke = revokes.get(key);
    const disconnect = disconnects.get(key);
    if (!revokedAt) {
      if (revoke) events.push(signedEvent('key-revoked', revoke, outcomeOfMissing(revoke, contract)));
      if (role === 'left-behind' && !disconnect) add('disconnected', undefined, 'not-needed');
      return events;
    }
    const wasDisconnectedElsewhere = signerOf(key).kind === 'agent' && connected?.has(key) === false && !disconnect;
    if (revoke && isSameChange(revoke.time, revokedAt)) {
      add('key-revoked', revokedAt, approvalOf(revoke));
      if (wasDisconnectedElsewhere) add('disconnected', undefined, 'not-needed');
      return events;
    }
    // A revoke that was signed at another time may have failed, and somebody else may have revoked the key.
    if (revoke) events.push(signedEvent('key-revoked', revoke, 'unconfirmed'));
    // Disconnecting an agent fires its stored revoke, so the two are one event.
    if (wasDisconnectedElsewhere) add('disconnected', revokedAt, 'elsewhere');
    else if (!isSameChange(disconnect?.time, revokedAt)) add('key-revoked', revokedAt, 'elsewhere');
    return events;
  }

  /** The add and the revoke of one rotation become one event. */
  function joinRotations(events: ActivityEvent[]): ActivityEvent[] {
    const done = events.filter(({ outcome }) => !outcome);
    const newKeys = done.filter(({ kind, key }) => kind === 'key-added' && adds.get(key)?.purpose === ADD_OWN_KEY);
    const oldKeys = done.filter(
      ({ kind, key }) => kind === 'key-revoked' && revokes.get(key)?.purpose === REVOKE_OWN_KEY,
    );
    const joined = new Set(events);
    for (const revoked of oldKeys) {
      const addNonce = (revokes.get(revoked.key)?.nonce ?? 0) - 1;
      const added = newKeys.find(
        ({ key, time }) => adds.get(key)?.nonce === addNonce && isSameChange(time, revoked.time),
      );
      if (!added) continue;
      joined.delete(added);
      joined.delete(revoked);
      joined.add({ ...added, kind: 'key-rotated', replacedKey: revoked.key });
    }
    return [...joined];
  }

  const listed = new Set<string | undefined>(keys.map(({ publicKey }) => publicKey));
  const neverAdded = [...adds.values()]
    .filter(({ key }) => !listed.has(key))
    .map((add) =>
      signedEvent(add.purpose === APPROVAL ? 'connected' : 'key-added', add, outcomeOfMissing(add, contract)),
    );
  return [...joinRotations(keys.flatMap((key) => [coming(key), ...going(key)])), ...neverAdded];
}
