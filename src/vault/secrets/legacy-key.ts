// Owner keys that Witnium's test frontend left unprotected in localStorage. They are read and deleted, never written.
import { etc } from '@noble/ed25519';
import { zeroAfter, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { readVault } from '../storage/store.ts';
import { publicKeyOf } from './boxes.ts';

const PREFIX = 'witnium.ownerPrivateKey:';

export interface ContractIdentity {
  address: string;
  ownerPublicKey: string;
}

function entryNames(): string[] {
  try {
    return Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
  } catch {
    return [];
  }
}

/** The entry is 64 hex digits, which may have quotes around them or 0x in front. */
function seedIn(name: string): Bytes | undefined {
  const hex = /^[\s"]*(?:0x)?([0-9a-f]{64})[\s"]*$/i.exec(localStorage.getItem(name) ?? '')?.[1];
  return hex ? etc.hexToBytes(hex) : undefined;
}

/** The name of the entry that holds this contract's owner key. An entry with any other key is left alone. */
export async function findLegacyKey({ address, ownerPublicKey }: ContractIdentity): Promise<string | null> {
  for (const name of entryNames()) {
    if (name.slice(PREFIX.length).toLowerCase() !== address) continue;
    const seed = seedIn(name);
    if (seed && (await zeroAfter(seed, publicKeyOf)) === ownerPublicKey) return name;
  }
  return null;
}

export async function legacySeed(contract: ContractIdentity): Promise<Bytes> {
  const name = await findLegacyKey(contract);
  const seed = name === null ? undefined : seedIn(name);
  if (!seed) throw new VaultError('changed-elsewhere');
  return seed;
}

/** Does nothing until the vault holds the same key and the admin has saved and checked its current recovery file. */
export async function deleteLegacyKeyIfBackedUp(contract: ContractIdentity): Promise<void> {
  const name = await findLegacyKey(contract);
  if (name === null) return;
  const vault = await readVault(contract.ownerPublicKey);
  if (vault?.backup === 'proved') localStorage.removeItem(name);
}
