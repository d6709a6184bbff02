import { client, loadConfig } from '../../api/client.ts';
import { isRefusal } from '../../api/errors.ts';
import type { Account, AgentSession, Config, ConsentRequest } from '../../api/shapes.ts';
import { findVault, isLabelledForContract } from '../../contract/find-vault.ts';
import { here, withNext } from '../../lib/next.ts';
import { createStore, type Watchable } from '../../lib/store.ts';
import { ifInTime } from '../../lib/wait.ts';
import { asError } from '../../lib/as-error.ts';
import { findLegacyKey } from '../../vault/secrets.ts';
import { listVaults, type StoredVault } from '../../vault/storage.ts';

// The page can do without the account and the list of agents, so it waits only this long. A later answer is still used.
const ACCOUNT_TIMEOUT_MS = 2000;
const SESSIONS_TIMEOUT_MS = 500;

/** What this browser holds for the contract that the request names. */
export interface KeysInBrowser {
  vault: StoredVault | null;
  error: Error | null;
  /** Whether an earlier Witnium page left the owner key in localStorage. */
  legacyKey?: boolean;
  /** Whether a vault names this contract, but has another owner key than the account does. */
  hasWrongOwnerKey?: boolean;
}

export interface Consent {
  request: ConsentRequest;
  /** An empty object if the account could not be read. */
  account: Account;
  sessions: AgentSession[];
  keys: KeysInBrowser;
}

interface ConsentState {
  /** After a failed reload, this is still what the last successful load found. */
  consent?: Consent;
  error?: Error;
  /** The settings, once config.json has arrived. */
  config?: Config;
}

export interface ConsentStore extends Watchable<ConsentState> {
  uid: string;
  reload: () => Promise<void>;
  /** Stops reloading once the admin's answer is on its way. If Back shows the page again, it loads afresh. */
  stop: () => void;
}

async function loadKeys({ contractAddress }: ConsentRequest, account: Account): Promise<KeysInBrowser> {
  const { address = contractAddress, ownerPublicKey = '' } = account;
  const vault = await findVault(account, contractAddress);
  if (vault) return { vault, error: null };
  const legacyKey = (await findLegacyKey({ address, ownerPublicKey })) !== null;
  const hasWrongOwnerKey = (await listVaults()).some((other) => isLabelledForContract(other, address));
  return { vault, error: null, legacyKey, hasWrongOwnerKey };
}

/** Holds the agent's request, with the account, the agents and the keys. The page works if only the request loads. */
export function watchConsent(uid: string): ConsentStore {
  const { read, subscribe, update: setState } = createStore<ConsentState>({});
  let latestReload = 0;
  let stopped = false;

  function update(change: ConsentState): void {
    if (!stopped) setState(change);
  }

  async function reload(): Promise<void> {
    if (stopped) return;
    const thisReload = ++latestReload;

    async function show(request: ConsentRequest, account: Account = {}, sessions: AgentSession[] = []): Promise<void> {
      const keys = await loadKeys(request, account).catch((error: Error) => ({ vault: null, error }));
      if (thisReload === latestReload) update({ consent: { request, account, sessions, keys }, error: undefined });
    }

    // If this read fails, the earlier account is kept, so that the checks that it made possible still apply.
    const readingAccount = client.getAccount().catch(() => read().consent?.account);
    const readingSessions = client.oauth.sessions.list().then(
      ({ sessions }) => sessions,
      () => undefined,
    );
    try {
      const request = await client.consent.get(uid);
      const [account, sessions] = await Promise.all([
        ifInTime(readingAccount, ACCOUNT_TIMEOUT_MS),
        ifInTime(readingSessions, SESSIONS_TIMEOUT_MS),
      ]);
      await show(request, account ?? read().consent?.account, sessions);
      if (!account) void readingAccount.then((lateAccount) => lateAccount && show(request, lateAccount, sessions));
      if (!sessions) {
        void readingSessions.then(
          async (lateSessions) => lateSessions && show(request, await readingAccount, lateSessions),
        );
      }
    } catch (error) {
      if (isRefusal(error, 'signedOut')) location.replace(import.meta.env.BASE_URL + withNext('login', here()));
      else if (thisReload === latestReload) update({ error: asError(error) });
    }
  }

  // The page never waits for the settings. Until they arrive, a scope with another name shows as unknown.
  loadConfig().then(
    (config) => update({ config }),
    () => undefined,
  );

  return {
    uid,
    read,
    subscribe,
    reload,
    stop() {
      stopped = true;
      addEventListener('pageshow', () => location.reload());
    },
  };
}
