// What a witness's payload must say. It is a separate entry point, so the command line need not load the signing code.
import * as z from 'zod/mini';

export const witnessClaim = z.strictObject({
  contract: z.string().check(z.regex(/^0x[0-9a-f]{40}$/)),
  // The id goes into a URL path, so it must not consist of dots alone.
  intentId: z.string().check(z.regex(/^(?!\.+$)[\w.:-]{1,128}$/)),
  dataHash: z.string().check(z.regex(/^[0-9a-f]{64}$/)),
});
export type WitnessClaim = z.infer<typeof witnessClaim>;

/** Whether the payload makes exactly this claim and says nothing else. */
export function payloadStates(payload: string, expected: WitnessClaim): boolean {
  try {
    const json: unknown = JSON.parse(payload);
    const { contract, intentId, dataHash } = witnessClaim.parse(json);
    // Of a repeated member, JSON.parse keeps the last and another parser may keep the first. A round trip reveals it.
    if (JSON.stringify(json) !== payload.replace(/[ \t\r\n]/g, '')) return false;
    return contract === expected.contract && intentId === expected.intentId && dataHash === expected.dataHash;
  } catch {
    return false;
  }
}
