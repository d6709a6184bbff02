// What only this browser knows about a vault. None of it is secret, and none goes into the recovery file.
import * as z from 'zod/mini';

const sentChange = z.object({
  address: z.string(),
  nonce: z.number(),
  /** Epoch milliseconds. */
  at: z.number(),
  /** Absent if we know only that some change, perhaps another browser's, has used this nonce. */
  kind: z.optional(z.enum(['add', 'revoke', 'pause', 'unpause'])),
  key: z.optional(z.string()),
  /** Set until Witnium is known to have accepted it. */
  unconfirmed: z.optional(z.boolean()),
  /** Kept while it is unconfirmed, so that a retry sends the same signature. */
  signature: z.optional(z.string()),
});
export type SentChange = z.infer<typeof sentChange>;

/** Two further members are parsed where they are used: `rehearsal` in custody/, and `fullBackup` in history/. */
export const vaultNotes = z.looseObject({
  /** The last recovery file that was picked again and matched. */
  proof: z.optional(z.object({ digest: z.string(), at: z.string() })),
  /** Who the keys were made for, and how many requests to create that organisation Witnium has not refused. */
  signup: z.optional(z.object({ orgName: z.string(), email: z.string(), openTries: z.optional(z.number()) })),
  /** Earlier signing keys of this browser, which a rotation has to revoke. */
  retiredKeys: z.optional(z.array(z.string())),
  /** Set if the admin gave the signup up. The keys stay, and only the reminders stop. */
  abandoned: z.optional(z.boolean()),
  /** Changes at each emergency stop, which tells the approvals that wait in other tabs to give up. */
  lastStop: z.optional(z.string()),
  /** The last change that was sent to the contract from here. It may not show there yet. */
  sent: z.catch(z.optional(sentChange), undefined),
});
export type Notes = z.infer<typeof vaultNotes>;
