// Answers require only what a screen needs; other members are dropped. docs/api.md says which shapes are assumed.
import * as z from 'zod/mini';

const lowerCase = z.string().check(z.toLowerCase());

export const account = z.object({
  userId: z.string(),
  email: z.string(),
  orgId: z.string(),
  orgName: z.string(),
  mfaEnabled: z.boolean(),
  contract: z.object({
    address: lowerCase,
    version: z.string(),
    ownerPublicKey: lowerCase,
    ownerNonce: z.number(),
    paused: z.boolean(),
  }),
  signingKeys: z.array(z.object({ publicKey: lowerCase, addedAt: z.string(), revokedAt: z.nullable(z.string()) })),
});
export type Account = z.infer<typeof account>;

export const createdOrg = z.object({
  orgId: z.string(),
  userId: z.string(),
  contractAddress: lowerCase,
  contractVersion: z.string(),
});

export const firstStep = z.object({ mfaRequired: z.optional(z.boolean()), mfaToken: z.optional(z.string()) });
export type FirstStep = z.infer<typeof firstStep>;

export const agentSession = z.object({
  id: z.string(),
  clientName: z.nullish(z.string()),
  redirectUri: z.string(),
  scopes: z.array(z.string()),
  signingKey: lowerCase,
  createdAt: z.string(),
  lastUsedAt: z.nullish(z.string()),
});
export type AgentSession = z.infer<typeof agentSession>;

/** The fields that get signed are taken as they come: the consent page checks each and names what is wrong with it. */
export const consentRequest = z.object({
  client: z.object({ id: z.string(), name: z.nullish(z.string()) }),
  redirectUri: z.string(),
  scopes: z.array(z.string()),
  contractAddress: z.catch(lowerCase, ''),
  ownerNonce: z.catch(z.number(), -1),
  newKey: z.catch(lowerCase, ''),
  expiresAt: z.string(),
});
export type ConsentRequest = z.infer<typeof consentRequest>;

export const witness = z.object({
  id: z.string(),
  dataHash: lowerCase,
  payload: z.string(),
  signerPublicKey: lowerCase,
  signature: z.nullish(z.string()),
  status: z.string(),
  createdAt: z.string(),
});
export type Witness = z.infer<typeof witness>;
