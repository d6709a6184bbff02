import { createPrivateKey } from 'node:crypto';
import type { BrowserContext, Page } from '@playwright/test';
import type { KeyPair } from '../../sandbox/chain/ed25519.ts';
import { Agent, type AgentOptions } from '../../sandbox/mcp/agent.ts';
import type { Sandbox } from '../../sandbox/server.ts';
import { recordDigest, type VaultRecord } from '../../src/vault/format/record.ts';
import { importVersion1 } from '../../src/vault/secrets.ts';
import { Admin, PASSWORD } from '../../test/support/sandbox.ts';
import { approveWithCode, asFile, finishAtAgent } from './steps.ts';
import { putStored } from './storage.ts';

export const seedOf = ({ privateKey }: KeyPair) =>
  Buffer.from(createPrivateKey(privateKey).export({ format: 'jwk' }).d!, 'base64url').toString('hex');

/** A tenant of the test's own, with its vault, made without going through the signup screens. */
export class Org extends Admin {
  record!: VaultRecord;
  codes!: string[];
  agentSite!: string;

  static async create(sandbox: Sandbox, agentSite: string, orgName?: string) {
    const org = new Org(sandbox.origin);
    org.agentSite = agentSite;
    org.orgName = orgName ?? org.orgName;
    await org.signUp();
    const { record, codes } = await importVersion1(await org.version1());
    return Object.assign(org, {
      codes: codes.reveal(),
      record: { ...record, account: { ...record.account!, orgName: org.orgName } },
    });
  }

  get code() {
    return this.codes[0];
  }

  get file() {
    return asFile(JSON.stringify(this.record, null, 2));
  }

  async version1() {
    const { userId, orgId } = await this.account();
    const record = {
      email: this.email,
      orgId,
      userId,
      contractAddress: this.address,
      contractVersion: '5.0.0',
      ownerPublicKey: this.owner.publicKey,
      ownerPrivateKey: seedOf(this.owner),
      signingPublicKey: this.signing.publicKey,
      signingPrivateKey: seedOf(this.signing),
    };
    return { version: 1, type: 'witnium-recovery', created: new Date().toISOString(), record };
  }

  async signInto(context: BrowserContext) {
    await context.request.post(`${this.origin}/v1/auth/login`, { data: { email: this.email, password: PASSWORD } });
  }

  async storeKeys(page: Page, { proved = true, record = this.record } = {}) {
    const notes = proved ? { proof: { digest: await recordDigest(record), at: new Date().toISOString() } } : {};
    await putStored(page, record.ownerPublicKey, { vaults: record, notes });
  }

  async settleIn(page: Page, options = {}) {
    await Promise.all([this.signInto(page.context()), this.storeKeys(page, options)]);
  }

  newAgent(options: Partial<AgentOptions> = {}) {
    return new Agent({
      origin: this.origin,
      name: 'Ledger helper',
      redirectUri: `${this.agentSite}/callback`,
      ...options,
    });
  }

  /** Brings a new agent's request up on the consent page. */
  async openRequest(page: Page, options: Partial<AgentOptions> = {}) {
    const agent = this.newAgent(options);
    await page.goto(await agent.requestConsent());
    return agent;
  }

  async approveAgent(page: Page, name?: string) {
    const agent = await this.openRequest(page, name ? { name } : {});
    await approveWithCode(page, this.code);
    await finishAtAgent(page, agent);
    return Object.assign(agent, { key: (await this.sessions()).at(-1).signingKey as string });
  }
}
