// A stop is a goal: none of the agents that it covers has access, and none of their keys is active or on its way.
// It reads, takes the next steps, and reads again, until the goal holds or no step is left to try. Access and keys use
// different routes, so the two halves run side by side, and neither waits for a route of the other that is down.
import { client } from '../../api/client.ts';
import { ApiError, isRetryable } from '../../api/errors.ts';
import { accountFor, type AccountFor, type AgentSession, type OAuthSession } from '../../api/shapes.ts';
import { ifInTime, wait } from '../../lib/wait.ts';
import { asError } from '../../lib/as-error.ts';
import type { VaultEntry } from '../../vault/storage.ts';
import { loadMemory, rememberAgents, rememberDisconnect } from '../agent-memory.ts';
import { mayHoldKey, type AgentKeyRef } from '../key-roles.ts';
import { OTHER_ACCOUNT, runOwnerOperation, type Owner } from '../owner-operations.ts';
import { readEntryIfAny } from '../sent-change.ts';
import { Attempts, RETRY_DELAY_MS } from './attempts.ts';
import { findAccess, findKeys, type Findings } from './findings.ts';
import { Targets, type StopGoal } from './targets.ts';
import { cancelWaitingApprovals } from './waiting-approvals.ts';

/** How long one half waits for the other before it goes on alone. */
const OTHER_HALF_TIMEOUT_MS = 3000;
const POLL_MS = 2000;
const READ_TRIES = 3;
/** A route that keeps coming and going must not make a stop endless. */
const MAX_ROUNDS = 10;

export type ReportProgress = (label: string, done?: number, total?: number) => void;

/** The answer to a read, or why there is none. */
type Read<Value> = { value: Value; error?: undefined } | { value?: undefined; error: Error };

async function readWithRetries<Value>(read: () => Promise<Value>): Promise<Read<Value>> {
  for (let tries = 1; ; tries++) {
    try {
      return { value: await read() };
    } catch (error) {
      // A request that timed out has taken long enough already.
      const timedOut = error instanceof ApiError && error.failure === 'timeout';
      if (tries === READ_TRIES || timedOut || !isRetryable(error)) return { error: asError(error) };
      await wait(RETRY_DELAY_MS);
    }
  }
}

/** One run of a stop. Its fields only decide what to try next. What it reports comes from its last read. */
class Stop {
  readonly #goal: StopGoal;
  readonly #owner: Owner | null;
  readonly #report: ReportProgress;
  readonly #targets: Targets;
  readonly #disconnects = new Attempts();
  readonly #revokes = new Attempts();
  /** The sessions that this stop has asked to end, until a read shows them gone. */
  readonly #askedToEnd = new Set<string>();
  #vault: VaultEntry | undefined;
  #isOtherAccount = false;

  constructor(goal: StopGoal, owner: Owner | null, report: ReportProgress) {
    this.#goal = goal;
    this.#owner = owner;
    this.#report = report;
    this.#targets = new Targets(goal);
  }

  async run(): Promise<Findings> {
    if (this.#goal.everyAgent) await cancelWaitingApprovals();
    for (let round = 1; ; round++) {
      await this.#takeSteps();
      // An approval that got past this has been logged, so the reads below find its key.
      if (this.#goal.everyAgent) await cancelWaitingApprovals();
      // The list is read after the contract, so that it shows an agent that connected while the contract was read.
      const contract = await this.#readContract();
      const list = await this.#readList();
      const memory = await this.#readHistory();
      if (this.#isOtherAccount) throw new Error(OTHER_ACCOUNT);

      const hasSessionToEnd = list.value && this.#sessionsToEnd(list.value).length > 0;
      const hasKeyToRevoke = contract.value && this.#hasKeyToRevoke(contract.value);
      if ((hasSessionToEnd || hasKeyToRevoke) && round < MAX_ROUNDS) continue;

      const access = list.value && findAccess(this.#targets, list.value);
      const keys = contract.value && findKeys(this.#targets, contract.value, memory, this.#vault);
      const errors = [
        ...this.#disconnects.errorsOf(access?.remaining.map(({ id }) => id) ?? []),
        ...this.#revokes.errorsOf(keys?.active.map(({ publicKey }) => publicKey) ?? []),
        ...[list.error, contract.error].filter((error) => error !== undefined),
      ];
      return { access, keys, errors };
    }
  }

  async #takeSteps(): Promise<void> {
    // Access is ended first, because that takes effect at once. It should also make Witnium send the revoke that it stored
    // with each approval, so the key may need no new signature.
    const endingAccess = this.#endAccess();
    await ifInTime(endingAccess, OTHER_HALF_TIMEOUT_MS);
    const revoking = this.#revokeKeys().then(() => 'finished');
    await endingAccess;
    // Revoking can take minutes on a slow chain. An agent that connects in that time is cut off without waiting for it.
    while (!(await Promise.race([revoking, wait(POLL_MS)]))) await this.#endAccess();
  }

  async #endAccess(): Promise<void> {
    for (;;) {
      // Where the list is down, ending a session that was listed earlier may still work.
      const list = await this.#readList();
      if (list.error) this.#goal.onAccessStuck?.();
      const sessions = this.#sessionsToEnd(list.value ?? this.#targets.sessions);
      if (sessions.length === 0) return;
      for (const [index, { id }] of sessions.entries()) {
        this.#report('Disconnecting', index, sessions.length);
        if (!this.#disconnects.mayTry(id)) continue;
        this.#askedToEnd.add(id);
        await this.#disconnects.run(id, () => client.oauth.sessions.revoke(id));
        if (this.#disconnects.errorsOf([id]).length > 0) this.#goal.onAccessStuck?.();
      }
    }
  }

  async #revokeKeys(): Promise<void> {
    const owner = this.#owner;
    if (!owner) return;
    for (;;) {
      const contract = (await this.#readContract()).value;
      await this.#readHistory();
      if (!contract || !this.#hasKeyToRevoke(contract)) return;
      const keys = this.#activeKeysToRevoke(contract);
      if (keys.length === 0) {
        this.#report('Waiting to see whether a new key arrives');
        await wait(POLL_MS);
      }
      for (const [index, { publicKey: key, agent }] of keys.entries()) {
        this.#report('Revoking keys', index, keys.length);
        const log = { purpose: 'Revoke a disconnected agent’s key', agent };
        const revoke = (): Promise<unknown> => runOwnerOperation(owner, { kind: 'revoke', key }, log);
        if (this.#revokes.mayTry(key)) await this.#revokes.run(key, revoke);
      }
    }
  }

  /** The newest comes first, because only the newest stored revoke can still have the right nonce. */
  #sessionsToEnd(listed: OAuthSession[]): OAuthSession[] {
    if (this.#isOtherAccount) return [];
    return listed
      .filter((session) => this.#targets.hasSession(session) && this.#disconnects.mayTry(session.id))
      .toSorted((a, b) => b.createdAt.localeCompare(a.createdAt));
  }

  /** The covered keys that may still be tried. This browser's own key is never among them. */
  #revocableKeys(): AgentKeyRef[] {
    const ownKeys = [this.#owner?.unlocked.record.signingPublicKey, this.#vault?.record.signingPublicKey];
    return this.#targets.keys.filter(
      ({ publicKey }) => !ownKeys.includes(publicKey) && this.#revokes.mayTry(publicKey),
    );
  }

  #activeKeysToRevoke(contract: AccountFor<'keyList'>): AgentKeyRef[] {
    return this.#revocableKeys().filter(({ publicKey }) => this.#targets.standingOf(publicKey, contract) === 'active');
  }

  /** A key that is on its way counts, since it has to be revoked when it arrives. */
  #hasKeyToRevoke(contract: AccountFor<'keyList'>): boolean {
    const standings = this.#revocableKeys().map(({ publicKey }) => this.#targets.standingOf(publicKey, contract));
    return this.#owner !== null && (standings.includes('active') || standings.includes('arriving'));
  }

  #readContract(): Promise<Read<AccountFor<'keyList'>>> {
    return readWithRetries(async () => {
      const account = await client.getAccount();
      const expected = this.#goal.account.address;
      if (expected && account.address && account.address !== expected) this.#isOtherAccount = true;
      if (this.#isOtherAccount) throw new Error(OTHER_ACCOUNT);
      this.#targets.learnFromContract(account);
      return accountFor(account, 'keyList');
    });
  }

  #readList(): Promise<Read<OAuthSession[]>> {
    return readWithRetries(async () => {
      const { sessions, apps } = await client.oauth.sessions.list();
      const listed = [...sessions, ...apps];
      // Another tab may have signed in to another organisation, and the list does not name its organisation. So the
      // account is checked before a new session is added to the stop.
      const hasNewcomer = listed.some((session) => this.#targets.covers(session) && !this.#targets.hasSession(session));
      if (hasNewcomer) await ifInTime(this.#readContract(), OTHER_HALF_TIMEOUT_MS);
      if (this.#isOtherAccount) throw new Error(OTHER_ACCOUNT);

      this.#targets.learnFromList(listed);
      await this.#remember(sessions, listed);
      return listed;
    });
  }

  /** This follows each read, and does not wait for the end, so that the history is right even if the stop is cut short. */
  async #remember(agents: AgentSession[], listed: OAuthSession[]): Promise<void> {
    const { ownerPublicKey } = this.#goal;
    if (!ownerPublicKey) return;
    const covered = agents.filter((session) => this.#targets.hasSession(session));
    await rememberAgents(ownerPublicKey, covered);
    for (const session of findAccess(this.#targets, listed).ended) {
      if (this.#askedToEnd.delete(session.id)) await rememberDisconnect(ownerPublicKey, session);
    }
  }

  /** Another tab may have approved an agent, or changed this browser's own key, since the last read. */
  async #readHistory(): ReturnType<typeof loadMemory> {
    const { ownerPublicKey = '' } = this.#goal;
    const [memory, vault] = await Promise.all([loadMemory(ownerPublicKey), readEntryIfAny(ownerPublicKey)]);
    this.#vault = vault;
    this.#targets.learnFromHistory(memory);
    return memory;
  }
}

/** Works towards the goal, and returns what the last read showed. If `owner` is null, it can only end access. */
export function stopAgents(goal: StopGoal, owner: Owner | null, report: ReportProgress): Promise<Findings> {
  return new Stop(goal, owner, report).run();
}

/** Revokes keys whose agents have gone. The list on the screen may be old, so it is read again first. */
export async function revokeLeftBehind(
  goal: Pick<StopGoal, 'account' | 'ownerPublicKey'> & { keys: AgentKeyRef[] },
  owner: Owner,
  report: ReportProgress,
): Promise<Findings> {
  const { sessions, apps } = await client.oauth.sessions.list();
  const listed = [...sessions, ...apps];
  if (goal.keys.some((key) => listed.some((session) => mayHoldKey(session, key)))) {
    throw new Error('One of these keys is still in use by an agent, so nothing was revoked. Look at the list again.');
  }
  return stopAgents(goal, owner, report);
}
