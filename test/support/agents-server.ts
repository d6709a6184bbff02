import { newKeyPair } from '../../sandbox/chain/ed25519.ts';
import { accountAnswer, serve } from './render.tsx';

/** A scripted server whose agents can be disconnected, whose keys can be revoked, and whose contract can be paused. */
export function serveAgents(...names: string[]) {
  const agents = names.map((clientName) => ({
    id: clientName,
    clientName,
    signingKey: newKeyPair().publicKey,
    redirectUri: 'https://bots.example/callback',
    scopes: ['witnesses:write'],
    createdAt: '2026-02-01T10:00:00Z',
  }));
  const connected = new Set(agents);
  const { contract, signingKeys: ownKeys, ...user } = accountAnswer();
  const signingKeys: { publicKey: string; revokedAt: string | null }[] = [
    ...ownKeys,
    ...agents.map(({ signingKey, createdAt }) => ({ publicKey: signingKey, addedAt: createdAt, revokedAt: null })),
  ];

  function revoke(key: string) {
    signingKeys.find(({ publicKey }) => publicKey === key)!.revokedAt = new Date().toISOString();
    contract.ownerNonce++;
    return {};
  }
  const server = serve({
    'GET /config.json': { pauseOps: { pause: 3, unpause: 4 } },
    'GET /v1/account': () => ({ ...user, contract, signingKeys }),
    'GET /v1/oauth/sessions': () => ({ sessions: [...connected] }),
    'POST /v1/keys/revoke': ({ keyToRevoke }) => revoke(keyToRevoke),
    'POST /v1/contracts/pause': () => Object.assign(contract, { paused: true, ownerNonce: contract.ownerNonce + 1 }),
  });
  for (const agent of agents) {
    server.answers[`DELETE /v1/oauth/sessions/${agent.id}`] = () => ({ ended: connected.delete(agent) });
  }
  const activeKeys = () => signingKeys.filter(({ revokedAt }) => !revokedAt).map(({ publicKey }) => publicKey);
  return { ...server, keys: agents.map(({ signingKey }) => signingKey), connected, contract, revoke, activeKeys };
}
