// What config.json may hold. The command line reads it by the same rules.
import * as z from 'zod/mini';

/** 1 and 2 are add and revoke. */
const opNumber = z.int().check(
  z.gte(0),
  z.refine((op) => op !== 1 && op !== 2),
);
const secureUrl = z
  .string()
  .check(z.regex(/^(https:\/\/[^/?#\s]+|http:\/\/(localhost|127\.0\.0\.1)(:\d+)?)(\/[^?#\s]*)?$/));

/** Strict, so that a misspelt setting is an error and not a feature that is silently off. */
export const runtimeConfig = z
  .strictObject({
    chainApiUrl: z.optional(secureUrl),
    oauthClientId: z.optional(z.string().check(z.minLength(1))),
    pauseOps: z.optional(
      z.strictObject({ pause: opNumber, unpause: opNumber }).check(z.refine((ops) => ops.pause !== ops.unpause)),
    ),
    witnesses: z.optional(z.boolean()),
    /** The address that an agent's app is given. */
    mcpUrl: z.optional(secureUrl),
    /** Where more credits are bought. */
    billingUrl: z.optional(z.string().check(z.regex(/^(https:\/\/[^/?#\s]+|\/(?![/\\]))\S*$/))),
    /** A page on this origin where mail can be read. */
    mailboxUrl: z.optional(z.string().check(z.regex(/^\/(?![/\\])\S*$/))),
  })
  .check(
    z.refine((config) => !config.witnesses || Boolean(config.chainApiUrl), { path: ['chainApiUrl'] }),
    z.refine((config) => !config.witnesses || Boolean(config.oauthClientId), { path: ['oauthClientId'] }),
  );
export type Config = z.infer<typeof runtimeConfig>;
