import * as z from 'zod/mini';

/** What opened the keys, without its secret: the kind of slot, and the label that the slot had at the time. */
export const approvedWith = z.object({ kind: z.literal(['passkey', 'code', 'shares']), label: z.string() });
export type ApprovedWith = z.infer<typeof approvedWith>;

/** For example: Passkey “MacBook”, Vault code 2. A label can come from a file, so treat the result as outside text. */
export function approvedWithInWords({ kind, label }: ApprovedWith): string {
  if (kind === 'shares') return 'Team recovery kits';
  if (kind === 'code') return /^Vault code \d$/.test(label) ? label : 'Vault code';
  return /^(Passkey \d+)?$/.test(label) ? label || 'Passkey' : `Passkey “${label}”`;
}
