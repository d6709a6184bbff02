// The shapes of the server's answers. Each requires only what a screen needs, and accepts other spellings if they are
// unambiguous. Other members are dropped. docs/api.md says which shapes are assumed.
import * as z from 'zod/mini';

const text = z.string();
const textOrEmpty = z.pipe(
  z.nullish(text),
  z.transform((value) => value ?? ''),
);
const hex = text.check(z.overwrite((value) => value.toLowerCase().replace(/^0x/, '')));
const publicKey = hex.check(z.refine((value) => /^[0-9a-f]{64}$/.test(value)));
const address = hex.check(z.overwrite((value) => `0x${value}`));
/** A decimal string can be too large for a JavaScript number. One that would be rounded is refused. */
const nonce = z
  .pipe(z.union([z.number(), text.check(z.regex(/^\d+$/))]), z.transform(Number))
  .check(z.refine((value) => Number.isSafeInteger(value) && value >= 0));
const scopes = z.pipe(
  z.union([z.array(text), text]),
  z.transform((value) => (Array.isArray(value) ? value : value.split(' ')).filter(Boolean)),
);

/** ISO 8601 with a time zone. A time without one would be read as local time, and shown hours off. */
const time = text.check(
  z.regex(/^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:?\d\d)$/),
  z.refine((value) => !Number.isNaN(Date.parse(value))),
);
/** For a time that no decision rests on. One that cannot be read is left out. */
const optionalTime = z.catch(z.nullish(time), undefined);

/** Stands in for a `revokedAt` that shows a key to be revoked, but cannot be read as a time. */
const UNKNOWN_TIME = 'unknown';

/**
 * The ways in which servers write "never". A contract stores it as zero, which becomes the first day of 1970, or the last
 * of 1969 in a zone west of Greenwich. Some databases use the first or the last year that they can hold.
 */
const NEVER = /^(0?$|1970-01-01|1969-12-31|000[01]-|9999-)/;

/** That a key is revoked matters more than when. So any number or date after time zero counts, even without a zone. */
const revocationTime = z.pipe(
  z.union([z.number().check(z.gte(0)), text.check(z.regex(/^(\d*$|\d{4}-\d\d-\d\d)/))]),
  z.transform((value) => (NEVER.test(String(value)) ? null : (time.safeParse(value).data ?? UNKNOWN_TIME))),
);

/**
 * Without `revokedAt` a key counts as active. If the entry has a member such as `revoked` or `status` instead, the server
 * tells of revocation in a way that we do not know, and a revoked key would be shown as active. Such an entry is refused.
 */
function hasUnknownRevocationMember(entry: object): boolean {
  return !('revokedAt' in entry) && Object.keys(entry).some((name) => /revo[kc]|activ|stat(e|us)|abled/i.test(name));
}

const signingKey = z
  .looseObject({ publicKey, addedAt: optionalTime, revokedAt: z.nullish(revocationTime) })
  .check(z.refine((entry) => !hasUnknownRevocationMember(entry), { path: ['revokedAt'] }));
export interface SigningKey {
  publicKey: string;
  addedAt?: string | null;
  /** Null or absent while the key is active. */
  revokedAt?: string | null;
}

/** All that any screen asks of the account. account.ts reads it member by member. */
export const account = z.object({
  userId: text,
  email: text,
  orgId: text,
  orgName: text,
  mfaEnabled: z.boolean(),
  contract: z.object({
    address: address.check(z.refine((value) => /^0x[0-9a-f]{40}$/.test(value))),
    version: text,
    ownerPublicKey: publicKey,
    ownerNonce: nonce,
    paused: z.boolean(),
  }),
  signingKeys: z.array(
    z.pipe(
      signingKey,
      z.transform((entry): SigningKey => ({
        publicKey: entry.publicKey,
        addedAt: entry.addedAt,
        revokedAt: entry.revokedAt,
      })),
    ),
  ),
});

export const createdOrg = z.object({
  orgId: textOrEmpty,
  userId: textOrEmpty,
  contractAddress: address,
  contractVersion: textOrEmpty,
});

/** The answer to a password or a sign-in link. */
export const firstStep = z.object({ mfaRequired: z.nullish(z.boolean()), mfaToken: z.nullish(text) });
export type FirstStep = z.infer<typeof firstStep>;

const oauthSession = z.object({
  id: text,
  clientName: z.nullish(text),
  redirectUri: textOrEmpty,
  scopes: z.nullish(scopes),
  signingKey: z.nullish(z.union([publicKey, z.literal('')])),
  createdAt: z.pipe(
    optionalTime,
    z.transform((value) => value ?? ''),
  ),
  lastUsedAt: optionalTime,
});
export type OAuthSession = z.infer<typeof oauthSession>;
/** An agent's session has a signing key. One without belongs to an app that only signs in or reads. */
export type AgentSession = OAuthSession & { signingKey: string };

/** The consent page checks each member that gets signed and says what is wrong with it, so none is refused here. */
export const consentRequest = z.object({
  client: z.object({ id: text, name: z.nullish(text) }),
  redirectUri: text,
  scopes,
  contractAddress: z.catch(address, ''),
  ownerNonce: z.catch(nonce, -1),
  newKey: z.catch(hex, ''),
  expiresAt: optionalTime,
});
export type ConsentRequest = z.infer<typeof consentRequest>;

/** Any word is accepted here. `witnessState` says what it means. */
export const witnessStatus = z.string();

export const witness = z.object({
  id: text,
  dataHash: hex,
  payload: text,
  signerPublicKey: hex,
  signature: z.nullish(hex),
  status: witnessStatus,
  createdAt: time,
  /** Witnium can revoke a witness, and has not published how that shows. */
  revokedAt: z.nullish(revocationTime),
});
export type Witness = z.infer<typeof witness>;

/** The members of a list's answer whose names suggest that it comes in pages. */
export function pagingMembers(answer: object): string[] {
  return Object.keys(answer).filter((name) => /next|cursor|more|pag(e|in)|total|offset|^meta$|links/i.test(name));
}

/** Whether a paging member shows that nothing follows, as `next: null` or a total that the list has reached does. */
function showsEnd(name: string, value: unknown, listLength: number): boolean {
  if (typeof value === 'boolean' && /last/i.test(name)) return value;
  if (typeof value === 'number' && /total/i.test(name)) {
    const countsPages = /page/i.test(name);
    return value <= (countsPages ? 1 : listLength);
  }
  return !value;
}

/** False if more pages may follow. Such a list is refused, since its first page would be mistaken for all of it. */
function isWholeList(answer: Record<string, unknown>, list: unknown[]): boolean {
  return pagingMembers(answer).every((name) => showsEnd(name, answer[name], list.length));
}

export const sessionList = z
  .looseObject({ sessions: z.array(oauthSession) })
  .check(z.refine((answer) => isWholeList(answer, answer.sessions), { path: ['sessions'] }));

export const witnessPage = z
  .looseObject({ witnesses: z.array(witness), nextCursor: z.nullish(text) })
  .check(
    z.refine((page) => page.nextCursor !== undefined || isWholeList(page, page.witnesses), { path: ['nextCursor'] }),
  );
