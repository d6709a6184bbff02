// The shape of the account is our guess. Each member is read by itself, so that a wrong guess costs only what needs it.
import * as z from 'zod/mini';
import { unreadable } from './answers.ts';
import type { ApiError } from './errors.ts';
import { FEATURES, memberPath, type AccountMember, type FeatureName } from './features.ts';
import { routeLabel, send } from './http.ts';
import { account as shape } from './shapes.ts';

type Whole = Omit<z.infer<typeof shape>, 'contract'> & z.infer<typeof shape>['contract'];

/** The account's members and its contract's, side by side. One that is missing or of another type is absent. */
export type Account = Partial<Whole> & {
  /** Why there are no members at all. */
  trouble?: ApiError;
};

/** An account with every member that this feature needs. */
export type AccountFor<Name extends FeatureName> = Account & Pick<Whole, (typeof FEATURES)[Name]['members'][number]>;

function readMembers(schemas: Record<string, z.ZodMiniType>, json: unknown): Record<string, unknown> {
  const given = z.record(z.string(), z.unknown()).safeParse(json).data ?? {};
  return Object.fromEntries(
    Object.entries(schemas).flatMap(([name, schema]): [string, unknown][] => {
      if (name === 'contract') return Object.entries(readMembers(shape.shape.contract.shape, given.contract));
      const { success, data } = schema.safeParse(given[name]);
      return success ? [[name, data]] : [];
    }),
  );
}

export async function getAccount(): Promise<Account> {
  return readMembers(shape.shape, await send('getAccount'));
}

/** Why this account cannot serve the feature; null when it can. */
export function lackFor(account: Account, feature: FeatureName): ApiError | null {
  const members: readonly AccountMember[] = FEATURES[feature].members;
  const missing = members.filter((member) => account[member] === undefined);
  return missing.length ? (account.trouble ?? unreadable(routeLabel('getAccount'), missing.map(memberPath))) : null;
}

export function serves<Name extends FeatureName>(account: Account, feature: Name): account is AccountFor<Name> {
  return lackFor(account, feature) === null;
}

/** Throws where a member that the feature needs is absent: nothing stands in for it. */
export function accountFor<Name extends FeatureName>(account: Account, feature: Name): AccountFor<Name> {
  if (serves(account, feature)) return account;
  throw lackFor(account, feature);
}
