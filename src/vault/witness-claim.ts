// Apart from the signing code, so that the command line can read a payload without loading it.
import * as z from 'zod/mini';

export const witnessClaim = z.strictObject({
  contract: z.string().check(z.regex(/^0x[0-9a-f]{40}$/)),
  intentId: z.string().check(z.regex(/^(?!\.+$)[\w.:-]{1,128}$/)),
  dataHash: z.string().check(z.regex(/^[0-9a-f]{64}$/)),
});
export type WitnessClaim = z.infer<typeof witnessClaim>;

/** Whether the payload makes exactly this claim and says nothing else. */
export function payloadStates(payload: string, expected: WitnessClaim): boolean {
  try {
    const json: unknown = JSON.parse(payload);
    const { contract, intentId, dataHash } = witnessClaim.parse(json);
    // A repeated member vanishes in parsing, and another reader might keep the other one. Writing it back shows that.
    if (JSON.stringify(json) !== payload.replace(/[ \t\r\n]/g, '')) return false;
    return contract === expected.contract && intentId === expected.intentId && dataHash === expected.dataHash;
  } catch {
    return false;
  }
}
