import { useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { client } from '../api/client.ts';
import type { AgentSession, OAuthSession } from '../api/shapes.ts';
import { agentName } from '../session/agent-words.ts';
import { queryClient } from '../lib/query-client.ts';
import { accountQuery, useAccountIfAny } from '../session/session.ts';
import { loadMemory, rememberAgents } from './agent-memory.ts';
import { useAwaitedChange } from './awaited-change.ts';
import { classifyKeys, type KeyInfo, type KeyMemory } from './key-roles.ts';
import { nameSigners, type SignerOf } from './signers.ts';
import { useFollowAccount } from './stop/stored-revokes.ts';
import { useOwnerKey, useVault } from './vault-query.ts';

interface AgentList {
  sessions: AgentSession[];
  apps: OAuthSession[];
}

export interface Inventory {
  /** The list of agents, and of apps without a signing key. After a failed read, `data` is from an earlier one. */
  agents: UseQueryResult<AgentList>;
  /** Absent until the agents, the vault and the history have been read, and where the account lists no keys. */
  keys: KeyInfo[] | undefined;
  memory: KeyMemory | undefined;
  /** While `keys` is absent, it knows only the agents. */
  signerOf: SignerOf;
}

function agentsQuery(ownerKey: string | undefined): UseQueryOptions<AgentList> {
  return { queryKey: ['agents', ownerKey], queryFn: () => client.oauth.sessions.list(), retryOnMount: false };
}

/**
 * The session ids are in the query key so that the memory is read again when the list changes. An agent that has just gone
 * is then found there, although it was stored after the previous read.
 */
function memoryQuery(ownerKey: string | undefined, sessions: AgentSession[] | undefined): UseQueryOptions<KeyMemory> {
  return {
    queryKey: ['key-memory', ownerKey, sessions?.map(({ id }) => id).join()],
    queryFn: () => loadMemory(ownerKey),
  };
}

/** Reads the agents and this browser's memory of them, ahead of the screen that shows them. */
export async function loadInventory(): Promise<void> {
  const ownerKey = (await queryClient.ensureQueryData(accountQuery))?.ownerPublicKey;
  if (!ownerKey) return;
  const { sessions } = await queryClient.fetchQuery(agentsQuery(ownerKey));
  await queryClient.prefetchQuery(memoryQuery(ownerKey, sessions));
}

/** Queries only read, so what a list of agents has shown is stored here, once the list has arrived. */
function useRememberAgents(ownerKey: string | undefined, sessions: AgentSession[] | undefined): void {
  useEffect(() => {
    if (ownerKey && sessions) void rememberAgents(ownerKey, sessions);
  }, [ownerKey, sessions]);
}

/** Marks the keys for which a revoke is on its way, be it one that was signed here or the one that Witnium had stored. */
function useBeingRevoked(keys: KeyInfo[] | undefined, memory: KeyMemory | undefined): KeyInfo[] | undefined {
  const ownerNonce = useAccountIfAny()?.ownerNonce ?? Infinity;
  const awaited = useAwaitedChange();
  const signedHere = awaited?.kind === 'revoke' ? awaited.key : undefined;
  const disconnectTimes = keys
    ?.filter(({ role }) => role === 'left-behind')
    .flatMap(({ publicKey }) => Date.parse(memory?.disconnects.get(publicKey)?.time ?? '') || []);
  const isFollowing = useFollowAccount(disconnectTimes?.length ? Math.max(...disconnectTimes) : undefined);

  return useMemo(() => {
    // A stored revoke works only if no other change has taken its nonce.
    const hasStoredRevoke = (key: string): boolean =>
      Boolean(isFollowing && memory?.disconnects.has(key) && ownerNonce < (memory.agents.get(key)?.revokeNonce ?? 0));
    return keys?.map((key) => {
      const isOnItsWay = key.publicKey === signedHere || hasStoredRevoke(key.publicKey);
      return isOnItsWay && key.role !== 'revoked' ? { ...key, isBeingRevoked: true } : key;
    });
  }, [keys, memory, ownerNonce, signedHere, isFollowing]);
}

/** The contract's keys, each with what the list of agents and this browser's memory say about it. */
export function useInventory(): Inventory {
  const signingKeys = useAccountIfAny()?.signingKeys;
  const vault = useVault();
  const ownerKey = useOwnerKey();
  const agents = useQuery(agentsQuery(ownerKey));
  // An earlier list cannot show which agents have gone since, or which have come.
  const list = agents.error ? undefined : agents.data;
  const sessions = list?.sessions;
  useRememberAgents(ownerKey, sessions);

  const memory = useQuery({ ...memoryQuery(ownerKey, sessions), placeholderData: (earlier) => earlier }).data;

  const isLoaded = agents.isFetched && !vault.isPending;
  const classified = useMemo(() => {
    if (!isLoaded || !signingKeys || !memory) return undefined;
    return classifyKeys(signingKeys, list && [...list.sessions, ...list.apps], memory, vault.data);
  }, [isLoaded, signingKeys, list, memory, vault.data]);
  const keys = useBeingRevoked(classified, memory);

  // An agent needs its name before its key shows on the contract, and also when the contract cannot be read.
  const lastListed = agents.data?.sessions;
  const signerOf = useMemo(() => {
    const ofAgents = (lastListed ?? []).map(({ signingKey: publicKey, clientName }) => ({
      publicKey,
      agent: agentName(clientName),
      name: memory?.names[publicKey],
    }));
    return nameSigners([...ofAgents, ...(classified ?? [])], memory);
  }, [lastListed, classified, memory]);
  return { agents, keys, memory, signerOf };
}
