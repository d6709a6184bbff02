import { randomUUID } from 'node:crypto';
import { auth, type OAuthClientProvider } from '@modelcontextprotocol/sdk/client/auth.js';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { OAuthClientInformationMixed, OAuthTokens } from '@modelcontextprotocol/sdk/shared/auth.js';
import { z } from 'zod';
import { READ, WRITE } from '../oauth/names.ts';

export interface AgentOptions {
  origin: string;
  name: string;
  redirectUri: string;
  /** By default, it asks to read, to write and to stay connected. */
  scope?: string;
}

const toolResult = z.object({
  isError: z.boolean().optional(),
  content: z.array(z.object({ text: z.string() })),
  structuredContent: z.unknown().optional(),
});
const witnessResult = z.looseObject({
  id: z.string(),
  dataHash: z.string(),
  payload: z.string(),
  signerPublicKey: z.string(),
  signature: z.string(),
});
export type AgentWitness = z.infer<typeof witnessResult>;

/** An agent on the official MCP client: it discovers, registers, asks for consent and calls tools over HTTP. */
export class Agent {
  readonly state = randomUUID();
  tokens: OAuthTokens | undefined;
  readonly #options: AgentOptions;
  readonly #serverUrl: URL;
  readonly #oauth: OAuthClientProvider;
  #client: OAuthClientInformationMixed | undefined;
  #verifier = '';
  #authorizationUrl = '';

  constructor(options: AgentOptions) {
    this.#options = options;
    this.#serverUrl = new URL('/mcp', options.origin);
    this.#oauth = {
      redirectUrl: options.redirectUri,
      clientMetadata: {
        client_name: options.name,
        redirect_uris: [options.redirectUri],
        grant_types: ['authorization_code', 'refresh_token'],
        response_types: ['code'],
        token_endpoint_auth_method: 'none',
      },
      state: () => this.state,
      clientInformation: () => this.#client,
      saveClientInformation: (client) => void (this.#client = client),
      tokens: () => this.tokens,
      saveTokens: (tokens) => void (this.tokens = tokens),
      codeVerifier: () => this.#verifier,
      saveCodeVerifier: (verifier) => void (this.#verifier = verifier),
      redirectToAuthorization: (url) => void (this.#authorizationUrl = url.href),
    };
  }

  /** Returns the URL to send the admin's browser to. */
  async requestConsent(): Promise<string> {
    await auth(this.#oauth, {
      serverUrl: this.#serverUrl,
      scope: this.#options.scope ?? `${READ} ${WRITE} offline_access`,
    });
    return this.#authorizationUrl;
  }

  async finishConsent(authorizationCode: string): Promise<void> {
    await auth(this.#oauth, { serverUrl: this.#serverUrl, authorizationCode });
  }

  async call(name: 'witness' | 'verify', dataHash: string): Promise<unknown> {
    const client = new Client({ name: this.#options.name, version: '1.0.0' });
    try {
      await client.connect(new StreamableHTTPClientTransport(this.#serverUrl, { authProvider: this.#oauth }));
      const result = toolResult.parse(await client.callTool({ name, arguments: { dataHash } }));
      if (result.isError) throw new Error(result.content[0]?.text);
      return result.structuredContent;
    } finally {
      await client.close();
    }
  }

  async witness(dataHash: string): Promise<AgentWitness> {
    return witnessResult.parse(await this.call('witness', dataHash));
  }

  /** Disconnects from the agent's own side, by revoking its token. */
  async disconnect(): Promise<void> {
    const response = await fetch(new URL('/token/revocation', this.#serverUrl), {
      method: 'POST',
      body: new URLSearchParams({
        client_id: this.#client?.client_id ?? '',
        token: this.tokens?.refresh_token ?? this.tokens?.access_token ?? '',
      }),
    });
    if (!response.ok) throw new Error(`Revocation failed: ${await response.text()}`);
  }
}
