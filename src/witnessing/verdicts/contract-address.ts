import { witnessClaim } from '../../vault/witness-claim.ts';

/** Reads a typed or pasted address, and returns it in lower case. It throws a message for the user. */
export function readContractAddress(typed: string): string {
  const address = witnessClaim.shape.contract.safeParse(typed.replace(/[\s\p{Cf}]/gu, '').toLowerCase()).data;
  if (!address) throw new Error('A Witnium ID is “0x” followed by 40 characters from 0–9 and a–f.');
  return address;
}
