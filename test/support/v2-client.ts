import { auth, Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';

/** The official v2 client, with what it stores kept in memory. */
export function v2Client(origin: string, redirectUrl: string) {
  const serverUrl = new URL('/mcp', origin);
  const kept: Record<string, never> = {};
  const slot = (name: string) => [() => kept[name], (value) => void (kept[name] = value)] as const;
  const [[clientInformation, saveClientInformation], [tokens, saveTokens]] = [slot('client'), slot('tokens')];
  const [[codeVerifier, saveCodeVerifier], [discoveryState, saveDiscoveryState]] = [slot('verifier'), slot('found')];
  const [consentUrl, redirectToAuthorization] = slot('url');
  const authProvider = {
    redirectUrl,
    clientMetadata: {
      client_name: 'Official v2 client',
      redirect_uris: [redirectUrl],
      grant_types: ['authorization_code', 'refresh_token'],
      token_endpoint_auth_method: 'none',
    },
    clientInformation,
    saveClientInformation,
    tokens,
    saveTokens,
    codeVerifier,
    saveCodeVerifier,
    discoveryState,
    saveDiscoveryState,
    redirectToAuthorization,
  };
  const transport = () => new StreamableHTTPClientTransport(serverUrl, { authProvider });
  return {
    async requestConsent() {
      await auth(authProvider, { serverUrl });
      return String(consentUrl());
    },
    finishConsent: (answer: URLSearchParams) => transport().finishAuth(answer),
    async connect(mode: 'legacy' | 'auto' | { pin: string }) {
      const client = new Client({ name: 'v2', version: '1.0.0' }, { versionNegotiation: { mode } });
      await client.connect(transport());
      return client;
    },
  };
}
