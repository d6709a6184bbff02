import { randomUUID } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { z } from 'zod';
import { deployContract } from '../chain/contract.ts';
import type { Context } from '../context.ts';
import { hex, HttpError } from '../http.ts';

const userRow = z.object({
  id: z.string(),
  email: z.string(),
  passwordHash: z.string(),
  verified: z.coerce.boolean(),
  orgId: z.string(),
  orgName: z.string(),
  contract: z.string(),
  totpSecret: z.string().nullable(),
  pendingTotpSecret: z.string().nullable(),
});
export type User = z.infer<typeof userRow>;

/** zod's pattern refuses a top-level domain in punycode, so one is replaced before the test. */
function isEmail(text: string): boolean {
  return z.regexes.email.test(text.replace(/\.xn--[a-z\d-]*[a-z\d]$/, '.example'));
}

export const emailField = z.string().trim().toLowerCase().max(254).refine(isEmail, 'Invalid email address');
export const newPasswordField = z.string().min(12, 'must have 12 or more characters').max(1024);
export const newOrg = z.object({
  orgName: z.string().trim().min(1).max(200),
  adminEmail: emailField,
  adminPassword: newPasswordField,
  ownerPublicKey: hex(64),
  initialSigningPublicKey: hex(64),
});

export function findUser({ db }: Context, column: 'id' | 'email', value: string): User | undefined {
  return db.get(userRow, `SELECT * FROM users WHERE ${column} = ?`, value);
}

/** argon2id. An accent counts the same whether a keyboard sends it composed or combining. */
export function hashPassword({ passwordCost }: Context, password: string): Promise<string> {
  return hash(password.normalize('NFKC'), passwordCost);
}

/**
 * Older hashes are of the password as it was typed, so its other forms are tried too. As many hashes are computed for an
 * unknown address, so that the time taken does not reveal whether it has an account.
 */
export async function passwordMatches(context: Context, user: User | undefined, password: string): Promise<boolean> {
  for (const form of new Set([password, ...['NFKC', 'NFC', 'NFD'].map((name) => password.normalize(name))])) {
    if (!user) await hashPassword(context, form);
    else if (await verify(user.passwordHash, form)) return true;
  }
  return false;
}

export async function createOrg(context: Context, input: z.infer<typeof newOrg>): Promise<User> {
  const passwordHash = await hashPassword(context, input.adminPassword);
  return context.db.transaction(() => {
    if (findUser(context, 'email', input.adminEmail)) throw new HttpError(409, 'This email already has an account.');
    const contract = deployContract(context, input.ownerPublicKey, input.initialSigningPublicKey);
    const insert = `INSERT INTO users (id, email, passwordHash, orgId, orgName, contract)
      VALUES (?, ?, ?, ?, ?, ?) RETURNING *`;
    const values = [randomUUID(), input.adminEmail, passwordHash, randomUUID(), input.orgName, contract];
    return userRow.parse(context.db.get(z.unknown(), insert, ...values));
  });
}
