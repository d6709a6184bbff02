// The one place that says who a key is. Screens, charts, filters and exports all take their names from here.
import type { OAuthSession } from '../api/shapes.ts';
import { UNPROVEN_AGENT_PREFIX } from '../history/key-names.ts';
import { inert } from '../lib/inert.ts';
import { agentName } from '../session/agent-words.ts';
import { fingerprint } from '../vault/format.ts';
import type { KeyInfo, KeyMemory } from './key-roles.ts';

/** `admin` is a key that this dashboard made for the organisation. `key` is one that the admin added or labelled. */
export type SignerKind = 'admin' | 'agent' | 'key' | 'unknown';

export interface Signer {
  publicKey: string;
  kind: SignerKind;
  /** The name to show. No other signer has it, and an agent's own name in it cannot pass for a label. */
  name: string;
  /** What the admin calls it. */
  label?: string;
  /** What the agent calls itself. */
  ownName?: string;
}

export const SIGNER_KINDS: Record<SignerKind, string> = {
  admin: 'Admin',
  agent: 'Agent',
  key: 'Added key',
  unknown: 'Unknown',
};

const OWN_KEYS = { current: 'The organisation’s own key', earlier: 'An earlier key of the organisation' };

type KnownKey = Pick<KeyInfo, 'publicKey' | 'name' | 'agent' | 'ours' | 'isInLog'>;

function identify({ publicKey, name = '', agent, ours, isInLog }: KnownKey): Signer {
  // An imported history can call a key an agent's without proof. That name is the agent's own, and no label.
  const isImportedAgentName = name.startsWith(UNPROVEN_AGENT_PREFIX);
  const ownName = isImportedAgentName ? inert(name.slice(UNPROVEN_AGENT_PREFIX.length)) : agent;
  const label = (!isImportedAgentName && inert(name)) || undefined;

  if (ours) return { publicKey, kind: 'admin', label, name: label ?? OWN_KEYS[ours] };
  if (ownName) return { publicKey, kind: 'agent', label, ownName, name: label ?? `Agent “${ownName}”` };
  if (label || isInLog) return { publicKey, kind: 'key', label, name: label ?? `Key ${fingerprint(publicKey)}` };
  return { publicKey, kind: 'unknown', name: `Unknown key ${fingerprint(publicKey)}` };
}

const withKey = ({ name, publicKey }: Signer): string => `${name} (${publicKey.slice(0, 8)})`;

/** Says who any key is, whether or not it is among `keys`. */
export type SignerOf = (publicKey: string) => Signer;

/** Signers that would share a name get the start of their key after it. */
export function nameSigners(keys: KnownKey[], memory?: KeyMemory): SignerOf {
  const signers = new Map(keys.map((key) => [key.publicKey, identify(key)]));
  const uses = new Map<string, number>();
  for (const { name } of signers.values()) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const signer of signers.values()) {
    if (uses.get(signer.name) !== 1) signer.name = withKey(signer);
  }

  /** A key that was approved but never added is not among the contract's keys. */
  function remembered(publicKey: string): Signer {
    const agent = memory?.agents.get(publicKey);
    const isInLog = memory?.added.has(publicKey);
    // The key may come from an address, and "constructor" is a member of every object.
    const name = memory && Object.hasOwn(memory.names, publicKey) ? memory.names[publicKey] : undefined;
    const signer = identify({ publicKey, name, agent: agent && agentName(agent.name), isInLog });
    return uses.has(signer.name) ? { ...signer, name: withKey(signer) } : signer;
  }
  return (publicKey) => signers.get(publicKey) ?? remembered(publicKey);
}

/** An app has no key, and so no label. */
export function appName(ownName: string | null | undefined): string {
  return `App “${agentName(ownName)}”`;
}

export function sessionName({ signingKey, clientName }: OAuthSession, signerOf: SignerOf): string {
  return signingKey ? signerOf(signingKey).name : appName(clientName);
}
