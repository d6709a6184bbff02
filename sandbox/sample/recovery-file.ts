// Writes the recovery file of docs/vault.md with node:crypto, so the dashboard opens a file that its own code did not write.
import { createCipheriv, createHash, createPrivateKey, hkdfSync, randomBytes } from 'node:crypto';
import { base32crockford } from '@scure/base';
import type { User } from '../accounts/users.ts';
import { CONTRACT_VERSION } from '../chain/contract.ts';
import type { KeyPair } from '../chain/ed25519.ts';

const FORMAT = 'witnium-vault/2';

function box(key: Uint8Array, plaintext: Buffer, additionalData: string): { iv: string; ciphertext: string } {
  const iv = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(Buffer.from(additionalData));
  const ciphertext = Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
  return { iv: iv.toString('base64url'), ciphertext: ciphertext.toString('base64url') };
}

function seedOf({ privateKey }: KeyPair): Buffer {
  return createPrivateKey(privateKey).export({ type: 'pkcs8', format: 'der' }).subarray(-32);
}

function spellCode(secret: Buffer): string {
  const checksum = createHash('sha256').update(`${FORMAT}/code`).update(secret).digest().subarray(0, 3);
  return `WV${base32crockford.encode(Buffer.concat([secret, checksum])).replace(/.{4}/g, '-$&')}`;
}

/** A recovery file with one vault code. */
export function writeRecoveryFile(
  { email, orgId, orgName, id: userId, contract }: User,
  { owner, signing }: { owner: KeyPair; signing: KeyPair },
  created: string,
): { recoveryFile: string; vaultCode: string } {
  const [dataKey, secret, salt] = [randomBytes(32), randomBytes(17), randomBytes(32)];
  const slotKey = new Uint8Array(hkdfSync('sha256', secret, salt, `${FORMAT}/code`, 32));
  const seeds = Buffer.concat([seedOf(owner), seedOf(signing)]);
  const slot = { kind: 'code', label: 'Vault code 1', created, salt: salt.toString('base64url') };
  const record = {
    type: 'witnium-recovery',
    version: 2,
    created,
    account: { email, orgId, userId, contractAddress: contract, contractVersion: CONTRACT_VERSION, orgName },
    ownerPublicKey: owner.publicKey,
    signingPublicKey: signing.publicKey,
    keys: box(dataKey, seeds, `${FORMAT}/keys/${owner.publicKey}/${signing.publicKey}`),
    slots: [{ ...slot, ...box(slotKey, dataKey, `${FORMAT}/slot/${owner.publicKey}`) }],
  };
  return { recoveryFile: `${JSON.stringify(record, null, 2)}\n`, vaultCode: spellCode(secret) };
}
