// Answers require only what a screen needs, in any spelling that can mean only one thing. Other members are dropped.
// docs/api.md says which shapes are assumed.
import * as z from 'zod/mini';

const text = z.string();
const label = z.pipe(
  z.nullish(text),
  z.transform((value) => value ?? ''),
);
/** Only shown, so one that cannot be read is done without. */
const shownTime = z.catch(z.nullish(text), undefined);
const hex = text.check(z.overwrite((value) => value.toLowerCase().replace(/^0x/, '')));
const key = hex.check(z.refine((value) => /^[0-9a-f]{64}$/.test(value)));
const address = hex.check(z.overwrite((value) => `0x${value}`));
/** A JavaScript number cannot hold every decimal string, and one that it would round is refused. */
const nonce = z
  .pipe(z.union([z.number(), text.check(z.regex(/^\d+$/))]), z.transform(Number))
  .check(z.refine((value) => Number.isSafeInteger(value) && value >= 0));
const scopes = z.pipe(
  z.union([z.array(text), text]),
  z.transform((value) => (Array.isArray(value) ? value : value.split(' ')).filter(Boolean)),
);

export const signingKey = z.object({ publicKey: key, addedAt: shownTime, revokedAt: z.nullish(text) });
export type SigningKey = z.infer<typeof signingKey>;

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
    ownerPublicKey: key,
    ownerNonce: nonce,
    paused: z.boolean(),
  }),
  signingKeys: z.array(signingKey),
});

export const createdOrg = z.object({ orgId: label, userId: label, contractAddress: address, contractVersion: label });

export const firstStep = z.object({ mfaRequired: z.nullish(z.boolean()), mfaToken: z.nullish(text) });
export type FirstStep = z.infer<typeof firstStep>;

export const oauthSession = z.object({
  id: text,
  clientName: z.nullish(text),
  redirectUri: label,
  scopes: z.nullish(scopes),
  signingKey: z.nullish(key),
  createdAt: z.catch(label, ''),
  lastUsedAt: shownTime,
});
export type OAuthSession = z.infer<typeof oauthSession>;
/** An agent's session has a signing key. One without belongs to an app that only signs in or reads. */
export type AgentSession = OAuthSession & { signingKey: string };

/** The fields that get signed are taken as they come: the consent page checks each and names what is wrong with it. */
export const consentRequest = z.object({
  client: z.object({ id: text, name: z.nullish(text) }),
  redirectUri: text,
  scopes,
  contractAddress: z.catch(address, ''),
  ownerNonce: z.catch(nonce, -1),
  newKey: z.catch(hex, ''),
  expiresAt: shownTime,
});
export type ConsentRequest = z.infer<typeof consentRequest>;

export const witness = z.object({
  id: text,
  dataHash: hex,
  payload: text,
  signerPublicKey: hex,
  signature: z.nullish(hex),
  status: text,
  createdAt: text,
});
export type Witness = z.infer<typeof witness>;
