import { randomBytes, randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ownerMessage, type Operation } from '../../sandbox/chain/contract.ts';
import { newKeyPair, signText } from '../../sandbox/chain/ed25519.ts';
import { latestMail } from '../../sandbox/mailbox.ts';
import type { AgentOptions } from '../../sandbox/mcp/agent.ts';
import type { Sandbox, SandboxOptions } from '../../sandbox/server.ts';
import { BrowserLike } from './browser-like.ts';

export const PASSWORD = 'correct horse battery staple';

const scratch: string[] = [];
process.once('exit', () => scratch.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export const scratchFolder = () => scratch[scratch.push(mkdtempSync(join(tmpdir(), 'witnium-'))) - 1];
export const randomHash = () => randomBytes(32).toString('hex');
export const randomEmail = () => `admin-${randomUUID().slice(0, 8)}@example.com`;

/** A sandbox on a free port and new data, with cheap password hashes and a ready-made RSA key. */
export async function startTestSandbox(options: Partial<SandboxOptions> = {}) {
  // Loaded late, like the agent: many tests want only the small helpers of this file.
  const { startSandbox } = await import('../../sandbox/server.ts');
  const passwordCost = { memoryCost: 8, timeCost: 1 };
  const signingJwk = readFileSync(join(import.meta.dirname, 'test-only-jwk.json'), 'utf8');
  const dataFolder = options.dataFolder ?? scratchFolder();
  return startSandbox({ port: 0, passwordCost, signingJwk, ...options, dataFolder });
}

export function mailedLink(sandbox: Sandbox, email: string) {
  return new URL(latestMail(sandbox).find((mail) => mail.recipient === email)!.link, sandbox.origin);
}

export const mailedToken = (sandbox: Sandbox, email: string) => mailedLink(sandbox, email).searchParams.get('token')!;

/** An org admin who talks to the sandbox over HTTP and signs with node:crypto, with no dashboard involved. */
export class Admin extends BrowserLike {
  email = randomEmail();
  orgName = 'Acme Instruments';
  owner = newKeyPair();
  signing = newKeyPair();
  address = '';

  async createOrg(overrides = {}) {
    const answer = await this.json('POST', '/v1/orgs', {
      orgName: this.orgName,
      adminEmail: this.email,
      adminPassword: PASSWORD,
      ownerPublicKey: this.owner.publicKey,
      initialSigningPublicKey: this.signing.publicKey,
      ...overrides,
    });
    this.address ||= answer.body.contractAddress ?? '';
    return answer;
  }

  login(password = PASSWORD) {
    return this.json('POST', '/v1/auth/login', { email: this.email, password });
  }

  async signUp() {
    const { body } = await this.createOrg();
    await this.json('GET', `/v1/auth/verify?token=${body.emailVerifyToken}`);
    await this.login();
    return this;
  }

  async account() {
    return (await this.json('GET', '/v1/account')).body;
  }

  async sessions() {
    return (await this.json('GET', '/v1/oauth/sessions')).body.sessions;
  }

  async activeKeys(): Promise<string[]> {
    return (await this.account()).signingKeys.filter((key) => !key.revokedAt).map((key) => key.publicKey);
  }

  sign(nonce: number, operation: Operation) {
    return signText(this.owner.privateKey, ownerMessage(this.address, nonce, operation));
  }

  async operate(operation: Operation, overrides = {}) {
    const ownerNonce = (await this.account()).contract.ownerNonce + 1;
    const paths = { add: 'keys', revoke: 'keys/revoke', pause: 'contracts/pause', unpause: 'contracts/unpause' };
    const key = 'key' in operation && { [operation.kind === 'add' ? 'newKey' : 'keyToRevoke']: operation.key };
    const proof = { ownerNonce, ownerSignature: this.sign(ownerNonce, operation) };
    return this.json('POST', `/v1/${paths[operation.kind]}`, { ...key, ...proof, ...overrides });
  }

  /** Takes a new agent as far as the consent page. */
  async receiveRequest(options: Partial<AgentOptions> = {}) {
    const { Agent } = await import('../../sandbox/mcp/agent.ts');
    const agent = new Agent({ origin: this.origin, name: 'Test agent', redirectUri: 'app.test:/callback', ...options });
    return { agent, ...(await this.readRequest(await agent.requestConsent())) };
  }

  /** Follows an authorization URL to the consent page, and signs what it asks for. */
  async readRequest(url: string) {
    const uid = (await this.navigate(url)).pathname.split('/').at(-1)!;
    const path = `/interaction/${uid}/sign-keys`;
    const details = (await this.json('GET', path)).body;
    const form = {
      addOwnerSignature: this.sign(details.ownerNonce + 1, { kind: 'add', key: details.newKey }),
      revokeOwnerSignature: this.sign(details.ownerNonce + 2, { kind: 'revoke', key: details.newKey }),
      revokeNonce: String(details.ownerNonce + 2),
    };
    return { uid, path, details, form };
  }

  async connectAgent(options: Partial<AgentOptions> = {}) {
    const { agent, path, details, form } = await this.receiveRequest(options);
    await agent.finishConsent((await this.navigate(path, form)).searchParams.get('code')!);
    return Object.assign(agent, { key: details.newKey as string });
  }
}
