// The shape of the account is our guess. Each member is read by itself, so that a wrong guess turns off only the
// features that need that member.
import * as z from 'zod/mini';
import { unreadable } from '../transport/answers.ts';
import type { ApiError } from '../failures/api-error.ts';
import { FEATURES, memberPath, type AccountMember, type FeatureName } from './features.ts';
import { routeLabel } from './routes.ts';
import { account as accountShape } from './shapes.ts';

type AccountAnswer = z.infer<typeof accountShape>;
type AllMembers = Omit<AccountAnswer, 'contract'> & AccountAnswer['contract'];

/** The members of the account and of its contract, side by side. One that is missing or unreadable is absent. */
export type Account = Partial<AllMembers> & {
  /** Set if the account could not be loaded, or if none of its members could be read. */
  loadError?: ApiError;
};

/** An account with every member that this feature needs. */
export type AccountFor<Name extends FeatureName> = Account &
  Pick<AllMembers, (typeof FEATURES)[Name]['members'][number]>;

function asObject(json: unknown): Record<string, unknown> {
  return z.record(z.string(), z.unknown()).safeParse(json).data ?? {};
}

function readableMembers(schemas: Record<string, z.ZodMiniType>, json: unknown): Record<string, unknown> {
  const given = asObject(json);
  const members: Record<string, unknown> = {};
  for (const [name, schema] of Object.entries(schemas)) {
    const parsed = schema.safeParse(given[name]);
    if (parsed.success) members[name] = parsed.data;
  }
  return members;
}

export function parseAccount(json: unknown): Account {
  const { contract, ...ownSchemas } = accountShape.shape;
  const members = { ...readableMembers(ownSchemas, json), ...readableMembers(contract.shape, asObject(json).contract) };
  // An answer such as `{"user": null}` may mean that nobody is signed in, so it must not pass for an account.
  if (Object.keys(members).length === 0) return { loadError: unreadable(routeLabel('getAccount'), ['the whole body']) };
  return members;
}

/** The error to show if the account lacks a member that the feature needs, or null if it has them all. */
export function missingMembersError(account: Account, feature: FeatureName): ApiError | null {
  const needed: readonly AccountMember[] = FEATURES[feature].members;
  const missing = needed.filter((member) => account[member] === undefined);
  if (missing.length === 0) return null;
  const { loadError } = account;
  const loadFailed = loadError !== undefined && loadError.failure !== 'malformed';
  return loadFailed ? loadError : unreadable(routeLabel('getAccount'), missing.map(memberPath));
}

/** Whether the account has every member that the feature needs. */
export function supportsFeature<Name extends FeatureName>(
  account: Account,
  feature: Name,
): account is AccountFor<Name> {
  return missingMembersError(account, feature) === null;
}

/** Throws if a member that the feature needs is absent. No default ever takes its place. */
export function accountFor<Name extends FeatureName>(account: Account, feature: Name): AccountFor<Name> {
  if (supportsFeature(account, feature)) return account;
  throw missingMembersError(account, feature);
}
