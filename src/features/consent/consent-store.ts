import type { Account } from '../../api/account.ts';
import { client } from '../../api/client.ts';
import { refusedWith } from '../../api/errors.ts';
import type { AgentSession, ConsentRequest } from '../../api/shapes.ts';
import { findVault, namesContract } from '../../contract/find-vault.ts';
import { here, withNext } from '../../shared/next.ts';
import { ifInTime } from '../../shared/wait.ts';
import { asError } from '../../ui/as-error.ts';
import { findLegacyKey } from '../../vault/secrets.ts';
import { listVaults, openStorage, type StoredVault } from '../../vault/storage.ts';

/** How long the page waits for the two answers that it can do without. One that comes later is still taken. */
const OPTIONAL_READ_TIMEOUT_MS = 2000;

export interface Keys {
  vault: StoredVault | null;
  error: Error | null;
  legacyKey?: boolean;
  /** Whether a vault names the contract, yet has another owner key. */
  impostor?: boolean;
}

export interface Consent {
  request: ConsentRequest;
  /** With no members where the server gives none. */
  account: Account;
  sessions: AgentSession[];
  keys: Keys;
}

export interface ConsentStore {
  uid: string;
  /** After a failed reload, `consent` is the last one that was read. */
  read: () => { consent?: Consent; error?: Error };
  subscribe: (listener: () => void) => () => void;
  reload: () => Promise<void>;
  /** Stops reloading once the answer is on its way, until Back brings the page up again. */
  stop: () => void;
}

async function loadKeys({ contractAddress }: ConsentRequest, account: Account): Promise<Keys> {
  const { address = contractAddress, ownerPublicKey = '' } = account;
  const vault = await findVault(account, contractAddress);
  if (vault) return { vault, error: null };
  const legacyKey = (await findLegacyKey({ address, ownerPublicKey })) !== null;
  return {
    vault,
    error: null,
    legacyKey,
    impostor: (await listVaults()).some((other) => namesContract(other, address)),
  };
}

/** Holds the agent's request with all that is known around it. Only the request itself has to load. */
export function watchConsent(uid: string): ConsentStore {
  const listeners = new Set<() => void>();
  let state: ReturnType<ConsentStore['read']> = {};
  let latest = 0;
  let stopped = false;

  async function reload(): Promise<void> {
    if (stopped) return;
    const turn = ++latest;
    function publish(next: typeof state): void {
      if (turn !== latest || stopped) return;
      state = next;
      for (const listener of listeners) listener();
    }
    async function show(request: ConsentRequest, account: Account = {}, sessions: AgentSession[] = []): Promise<void> {
      const keys = await loadKeys(request, account).catch((error: Error) => ({ vault: null, error }));
      publish({ consent: { request, account, sessions, keys } });
    }

    openStorage();
    // An account that was read once keeps its say, whatever becomes of a later read.
    const account = client.getAccount().catch(() => state.consent?.account);
    const sessions = client.oauth.sessions.list().then(
      (answer) => answer.sessions,
      () => undefined,
    );
    try {
      const request = await client.consent.get(uid);
      const inTime = await Promise.all([
        ifInTime(account, OPTIONAL_READ_TIMEOUT_MS),
        ifInTime(sessions, OPTIONAL_READ_TIMEOUT_MS / 4),
      ]);
      await show(request, inTime[0] ?? state.consent?.account, inTime[1]);
      if (!inTime[0]) void account.then((late) => late && show(request, late, inTime[1]));
      if (!inTime[1]) void Promise.all([account, sessions]).then((late) => late[1] && show(request, ...late));
    } catch (error) {
      if (refusedWith(error, 401)) location.replace(import.meta.env.BASE_URL + withNext('login', here()));
      else publish({ consent: state.consent, error: asError(error) });
    }
  }

  return {
    uid,
    read: () => state,
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    reload,
    stop() {
      stopped = true;
      addEventListener('pageshow', () => location.reload());
    },
  };
}
