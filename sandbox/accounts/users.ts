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

export const emailField = z.string().trim().toLowerCase().max(254).pipe(z.email());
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

/** argon2id, at the library's default cost. */
export function hashPassword(password: string): Promise<string> {
  return hash(password);
}

/** An unknown address costs one hash too, so that timing does not tell it apart. */
export async function passwordMatches(user: User | undefined, password: string): Promise<boolean> {
  return user ? verify(user.passwordHash, password) : hash(password).then(() => false);
}

export async function createOrg(context: Context, input: z.infer<typeof newOrg>): Promise<User> {
  const passwordHash = await hashPassword(input.adminPassword);
  return context.db.transaction(() => {
    if (findUser(context, 'email', input.adminEmail)) throw new HttpError(409, 'This email already has an account.');
    const contract = deployContract(context, input.ownerPublicKey, input.initialSigningPublicKey);
    const insert = `INSERT INTO users (id, email, passwordHash, orgId, orgName, contract)
      VALUES (?, ?, ?, ?, ?, ?) RETURNING *`;
    const values = [randomUUID(), input.adminEmail, passwordHash, randomUUID(), input.orgName, contract];
    return userRow.parse(context.db.get(z.unknown(), insert, ...values));
  });
}
