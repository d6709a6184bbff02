import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { createOrg, type User } from '../accounts/users.ts';
import { newKeyPair } from '../chain/ed25519.ts';
import type { Context } from '../context.ts';
import { daysBefore, playPast } from './past.ts';
import { writeRecoveryFile } from './recovery-file.ts';
import { OWN_KEY } from './signers.ts';

const sampleRow = z.object({
  password: z.string(),
  vaultCode: z.string(),
  recoveryFile: z.string(),
  history: z.string(),
});
/** What the admin of a sample is handed. */
export type Sample = z.infer<typeof sampleRow>;

export function findSample({ db }: Context, user: User): Sample | undefined {
  return db.get(sampleRow, 'SELECT * FROM samples WHERE userId = ?', user.id);
}

/** Makes an organisation that has been in use for two months, and returns its admin. */
export async function createSample(context: Context): Promise<User> {
  const keys = { owner: newKeyPair(), signing: newKeyPair() };
  const password = randomBytes(12).toString('base64url');
  const signup = daysBefore(context, OWN_KEY.added);
  const user = await createOrg(signup, {
    orgName: 'Example AB (sample)',
    adminEmail: `admin-${randomBytes(3).toString('hex')}@example.com`,
    adminPassword: password,
    ownerPublicKey: keys.owner.publicKey,
    initialSigningPublicKey: keys.signing.publicKey,
  });
  const history = await playPast(context, user, keys);
  const { recoveryFile, vaultCode } = writeRecoveryFile(user, keys, new Date(signup.now()).toISOString());
  context.db.run('UPDATE users SET verified = 1 WHERE id = ?', user.id);
  context.db.run('INSERT INTO samples VALUES (?, ?, ?, ?, ?)', user.id, password, vaultCode, recoveryFile, history);
  return user;
}
