import type { Account, AccountFor, OAuthSession } from '../../api/shapes.ts';
import type { KeyHistory } from '../../history/agent-keys.ts';
import { agentName } from '../../session/agent-words.ts';
import type { AgentKeyRef } from '../key-roles.ts';
import { keyState } from '../key-state.ts';
import { CHAIN_TIMEOUT_MS, FORM_POST_TIMEOUT_MS } from '../sent-change.ts';

/** What the admin has agreed to stop. */
export interface StopGoal {
  /** The account as the screen showed it. */
  account: Account;
  ownerPublicKey: string | undefined;
  /** The sessions to end, as the screen showed them. Their keys are revoked too. */
  sessions?: OAuthSession[];
  /** Further keys to revoke. */
  keys?: AgentKeyRef[];
  /** Covers every agent that is listed before the stop ends, and every agent key that this browser knows. */
  everyAgent?: boolean;
  /** Covers every session that has no signing key. */
  everyApp?: boolean;
  /** Called as soon as access cannot be ended, which leaves only the slow way of revoking each key. */
  onAccessStuck?: () => void;
}

/**
 * Where a key stands in one read of the contract. The last four are all "not listed":
 * - `arriving`: its approval may still be on its way.
 * - `overdue`: Witnium accepted it, and it has not arrived in the time that the chain should take.
 * - `removed`: it was an agent's, and can no longer arrive. Some servers drop revoked keys from their list.
 * - `never-added`: it was signed for in this browser, but that approval did not go through.
 */
export type Standing = 'active' | 'revoked' | 'arriving' | 'overdue' | 'removed' | 'never-added';

interface TargetKey extends AgentKeyRef {
  /** When the stop first learnt of it, in epoch milliseconds. */
  foundAt: number;
}

/** The sessions and keys that a stop covers. Each read may add more. One stays here after it has been ended or revoked. */
export class Targets {
  readonly #goal: StopGoal;
  readonly #sessions = new Map<string, OAuthSession>();
  readonly #keys = new Map<string, TargetKey>();
  readonly #keysOfSessions = new Set<string>();
  readonly #keysSeenOnContract = new Set<string>();
  #history: KeyHistory | undefined;

  constructor(goal: StopGoal) {
    this.#goal = goal;
    for (const session of goal.sessions ?? []) this.#addSession(session);
    for (const key of goal.keys ?? []) this.#addKey(key);
    this.learnFromContract(goal.account);
  }

  get sessions(): OAuthSession[] {
    return [...this.#sessions.values()];
  }

  get keys(): AgentKeyRef[] {
    return [...this.#keys.values()];
  }

  hasSession({ id }: OAuthSession): boolean {
    return this.#sessions.has(id);
  }

  /** An agent is also recognised by its key, in case the server has given its session a new id. */
  covers(session: OAuthSession): boolean {
    if (this.hasSession(session)) return true;
    if (!session.signingKey) return Boolean(this.#goal.everyApp);
    return Boolean(this.#goal.everyAgent) || this.#keysOfSessions.has(session.signingKey);
  }

  learnFromList(listed: OAuthSession[]): void {
    for (const session of listed) if (this.covers(session)) this.#addSession(session);
  }

  learnFromHistory(history: KeyHistory): void {
    this.#history = history;
    if (!this.#goal.everyAgent) return;
    for (const [publicKey, { name }] of history.agents) this.#addKey({ publicKey, agent: agentName(name) });
  }

  learnFromContract({ signingKeys = [] }: Account): void {
    for (const { publicKey } of signingKeys) this.#keysSeenOnContract.add(publicKey);
  }

  standingOf(publicKey: string, contract: AccountFor<'keyList'>): Standing {
    const state = keyState(contract, publicKey);
    if (state !== 'unregistered') return state;
    if (this.#keysSeenOnContract.has(publicKey)) return 'removed';

    const foundAt = this.#keys.get(publicKey)?.foundAt ?? 0;
    const signedAt = this.#history?.approvedAt.get(publicKey) ?? foundAt;
    // A time in the future comes from a clock that has been changed, and must not make the stop wait for ever.
    const waitsFrom = signedAt <= Date.now() ? signedAt : foundAt;
    // The nonce proves nothing about a recent approval, because a server may raise it before it lists the key.
    if (Date.now() < waitsFrom + FORM_POST_TIMEOUT_MS + CHAIN_TIMEOUT_MS) return 'arriving';

    // We assume that an agent is listed only once its approval is accepted, so its key is at least on its way.
    const wasAccepted = this.#keysOfSessions.has(publicKey) || this.#history?.seenConnected.has(publicKey);
    if (!wasAccepted) return 'never-added';
    // The add was signed with the nonce just before the revoke's. Once the contract has reached the revoke's nonce, the
    // add's nonce is used up, so a key that is not listed can no longer arrive.
    const revokeNonce = this.#history?.agents.get(publicKey)?.revokeNonce ?? Infinity;
    if ((contract.ownerNonce ?? 0) >= revokeNonce) return 'removed';
    return Date.now() < foundAt + CHAIN_TIMEOUT_MS ? 'arriving' : 'overdue';
  }

  #addSession(session: OAuthSession): void {
    this.#sessions.set(session.id, session);
    if (!session.signingKey) return;
    this.#keysOfSessions.add(session.signingKey);
    this.#addKey({ publicKey: session.signingKey, agent: agentName(session.clientName) });
  }

  #addKey(key: AgentKeyRef): void {
    if (!this.#keys.has(key.publicKey)) this.#keys.set(key.publicKey, { ...key, foundAt: Date.now() });
  }
}
