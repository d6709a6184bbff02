import { etc } from '@noble/ed25519';
import * as z from 'zod/mini';
import { VaultError } from '../format/errors.ts';
import { hexKey, labelText, recordText, type AccountLabel } from '../format/record.ts';
import { withKeys } from './boxes.ts';
import { sealDraft, type Draft } from './draft.ts';
import type { Unlocked } from './secret.ts';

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

/** Seals a cleartext file's keys straight away, so that no caller sees them. */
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

/** The one way that private keys leave the vault: as a file to save, never as text that a caller could keep. */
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
