// Accounts and a slow chain in memory, by the sandbox's rules. HTTP cannot run on a virtual clock, and this can.
import { ownerMessage } from '../../sandbox/chain/contract.ts';
import { isSignedBy } from '../../sandbox/chain/ed25519.ts';
import { wait } from '../../src/lib/wait.ts';

export const ADDRESS = `0x${'ab'.repeat(20)}`;
export const ROUTES = ['account', 'list', 'disconnect', 'revoke', 'add'] as const;
export type Route = (typeof ROUTES)[number];
/** `down` and `hanging` never reach the server. With `answer lost`, the request is carried out. */
export const FAULTS = ['down', 'answer lost', 'hanging'] as const;

const LATENCY_MS = 20;
export const HANG_MS = 30_000;

interface Change {
  kind: 'add' | 'revoke';
  key: string;
  showsAt: number;
}

export interface ModelAgent {
  id: string;
  key: string;
  acceptedAt: number;
  connected: boolean;
  storedRevoke: { nonce: number; signature: string };
}

const refuse = (status: number, message: string) => ({ status, json: { message } });
const accept = (json: object = {}) => ({ status: 200, json });

export class ModelServer {
  /** Every accepted change, in the order of its nonce. */
  changes: Change[] = [];
  agents: ModelAgent[] = [];
  outages: { routes: readonly Route[]; fault: (typeof FAULTS)[number]; until: number }[] = [];
  onRevokeRequest = (_key: string) => {};
  ownerKey: string;
  firstKey: string;
  blockMs: number;

  constructor(ownerKey: string, firstKey: string, blockMs: number) {
    [this.ownerKey, this.firstKey, this.blockMs] = [ownerKey, firstKey, blockMs];
  }

  get shownChanges() {
    return this.changes.filter(({ showsAt }) => showsAt <= Date.now());
  }

  findChange(kind: Change['kind'], key: string) {
    return this.changes.find((change) => change.kind === kind && change.key === key);
  }

  isRevoked(key: string) {
    return (this.findChange('revoke', key)?.showsAt ?? Infinity) <= Date.now();
  }

  workedSince(time: number, ...routes: Route[]) {
    return !this.outages.some((outage) => outage.until > time && routes.some((name) => outage.routes.includes(name)));
  }

  apply(kind: Change['kind'], key: string, nonce: number, signature: string) {
    if (nonce !== this.changes.length + 1) return refuse(409, 'Stale nonce.');
    if (!isSignedBy(this.ownerKey, ownerMessage(ADDRESS, nonce, { kind, key }), signature)) {
      throw new Error('The dashboard sent a bad signature.');
    }
    const isKnown = key === this.firstKey || this.findChange('add', key);
    if (kind === 'add' ? isKnown : !isKnown || this.findChange('revoke', key)) return refuse(400, 'Not possible.');
    this.changes.push({ kind, key, showsAt: Date.now() + this.blockMs });
    return accept();
  }

  /** The form post of an approval. The key of a request doubles as its uid. */
  approve(key: string, form: { addOwnerSignature: string; revokeOwnerSignature: string; revokeNonce: string }) {
    const nonce = Number(form.revokeNonce);
    if (this.apply('add', key, nonce - 1, form.addOwnerSignature).status !== 200) return;
    const storedRevoke = { nonce, signature: form.revokeOwnerSignature };
    this.agents.push({ id: `s${this.agents.length}`, key, acceptedAt: Date.now(), connected: true, storedRevoke });
  }

  endGrant(agent: ModelAgent | undefined) {
    if (!agent?.connected) return refuse(404, 'No such connection.');
    agent.connected = false;
    this.apply('revoke', agent.key, agent.storedRevoke.nonce, agent.storedRevoke.signature);
    return accept();
  }

  account() {
    const added = this.shownChanges.filter(({ kind }) => kind === 'add').map(({ key }) => key);
    return {
      contract: { address: ADDRESS, ownerPublicKey: this.ownerKey, ownerNonce: this.shownChanges.length },
      signingKeys: [this.firstKey, ...added].map((publicKey) => ({
        publicKey,
        revokedAt: this.isRevoked(publicKey) ? new Date().toISOString() : null,
      })),
    };
  }

  sessions() {
    return this.agents
      .filter(({ connected }) => connected)
      .map(({ id, key, acceptedAt }) => ({ id, signingKey: key, createdAt: new Date(acceptedAt).toISOString() }));
  }

  consentRequest(newKey: string) {
    const ownerNonce = this.shownChanges.length;
    return { client: { id: 'app' }, redirectUri: 'app:/', scopes: [], contractAddress: ADDRESS, ownerNonce, newKey };
  }

  #route(path: string, body): [Route | undefined, () => { status: number; json: object }] {
    if (path === '/v1/account') return ['account', () => accept(this.account())];
    if (path === '/v1/oauth/sessions') return ['list', () => accept({ sessions: this.sessions() })];
    if (path === '/v1/keys') return ['add', () => this.apply('add', body.newKey, body.ownerNonce, body.ownerSignature)];
    if (path === '/v1/keys/revoke') {
      this.onRevokeRequest(body.keyToRevoke);
      return ['revoke', () => this.apply('revoke', body.keyToRevoke, body.ownerNonce, body.ownerSignature)];
    }
    if (path.startsWith('/interaction/')) return [undefined, () => accept(this.consentRequest(path.split('/')[2]))];
    return ['disconnect', () => this.endGrant(this.agents.find(({ id }) => path === `/v1/oauth/sessions/${id}`))];
  }

  fetch = async (path: string, init: RequestInit) => {
    await wait(LATENCY_MS);
    const [route, handle] = this.#route(path, init.body && JSON.parse(init.body as string));
    const { fault } = this.outages.find(({ routes, until }) => routes.includes(route!) && Date.now() < until) ?? {};
    if (fault === 'hanging') {
      await wait(HANG_MS);
      throw new DOMException('Timed out', 'TimeoutError');
    }
    const answer = fault === 'down' ? refuse(503, 'Down.') : handle();
    await wait(LATENCY_MS);
    if (fault === 'answer lost') throw new TypeError('Failed to fetch');
    // Reading the body of a real Response takes real time, which the virtual clock could not wait for.
    const { status, json } = answer;
    return { status, ok: status === 200, headers: new Headers(), text: async () => JSON.stringify(json) };
  };
}
