// Witnium's own recovery file, which holds both private keys unencrypted.
import { etc } from '@noble/ed25519';
import * as z from 'zod/mini';
import { VaultError } from '../format/errors.ts';
import { hexKey, labelText, recordText, type AccountLabel } from '../format/record.ts';
import { withKeys, type Unlocked } from './boxes.ts';
import { sealDraft, type Draft } from './new-keys.ts';

const version1File = z.object({
  record: z.object({
    email: labelText,
    orgId: labelText,
    userId: labelText,
    contractAddress: labelText,
    contractVersion: labelText,
    ownerPublicKey: hexKey,
    ownerPrivateKey: hexKey,
    signingPublicKey: hexKey,
    signingPrivateKey: hexKey,
  }),
});

/** Seals the file's keys under new codes straight away, so that what the caller gets back holds no private key. */
export async function importVersion1(json: unknown): Promise<Draft> {
  const file = version1File.safeParse(json).data;
  if (!file) throw new VaultError('damaged');
  const { ownerPublicKey, ownerPrivateKey, signingPublicKey, signingPrivateKey, ...account } = file.record;
  const draft = await sealDraft(etc.hexToBytes(ownerPrivateKey), etc.hexToBytes(signingPrivateKey), account);
  if (draft.record.ownerPublicKey !== ownerPublicKey || draft.record.signingPublicKey !== signingPublicKey) {
    throw new VaultError('damaged');
  }
  return draft;
}

/**
 * This is the only way that private keys leave the vault. No entry file exports it, and the linter lets only the two
 * screens that offer it import this file.
 */
export function exportVersion1(
  unlocked: Unlocked,
  account: AccountLabel | null = unlocked.record.account,
): Promise<Blob> {
  return withKeys(unlocked, async ({ ownerSeed, signingSeed }) => {
    const record: z.infer<typeof version1File>['record'] = {
      email: account?.email ?? '',
      orgId: account?.orgId ?? '',
      userId: account?.userId ?? '',
      contractAddress: account?.contractAddress ?? '',
      contractVersion: account?.contractVersion ?? '',
      ownerPublicKey: unlocked.record.ownerPublicKey,
      ownerPrivateKey: etc.bytesToHex(ownerSeed),
      signingPublicKey: unlocked.record.signingPublicKey,
      signingPrivateKey: etc.bytesToHex(signingSeed),
    };
    const file = { version: 1, type: 'witnium-recovery', created: new Date().toISOString(), record };
    return new Blob([recordText(file, 2), '\n'], { type: 'application/json' });
  });
}
