import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { memberPath, type AccountMember } from '../../src/api/features.ts';
import { account } from '../../src/api/shapes.ts';
import { callForJson } from './calls.ts';
import type { Subject } from './findings.ts';
import { memberProblems, valueAt } from './replies.ts';
import type { Visitor } from './visitor.ts';

const { contract, ...outer } = account.shape;
const SCHEMAS = { ...outer, ...contract.shape };
export const ACCOUNT_MEMBERS = Object.keys(SCHEMAS) as AccountMember[];

export type AccountMembers = { [Member in AccountMember]?: z.infer<(typeof SCHEMAS)[Member]> };

const CHAIN_SECONDS = 90;
const PAUSE_MS = { first: 50, longest: 5000 };

/** Judges each member alone, as the dashboard does, and returns those that can be used. */
export async function readAccount(visitor: Visitor): Promise<AccountMembers> {
  const json = await callForJson(visitor, 'getAccount');
  return Object.fromEntries(
    ACCOUNT_MEMBERS.map((member) => {
      const path = memberPath(member).split('.');
      const value = valueAt(json, path);
      visitor.findings.judge(member, memberProblems(SCHEMAS[member], value, path));
      return [member, z.safeParse(SCHEMAS[member], value).data];
    }),
  );
}

export function isActive({ signingKeys = [] }: AccountMembers, key: string): boolean {
  return signingKeys.some(({ publicKey, revokedAt }) => publicKey === key && !revokedAt);
}

/** Gives a change as long to show as the dashboard does. */
export async function waitFor(
  { findings }: Visitor,
  subject: Subject,
  what: string,
  shows: () => Promise<boolean>,
): Promise<void> {
  const deadline = Date.now() + CHAIN_SECONDS * 1000;
  for (let pause = PAUSE_MS.first; !(await shows()); pause = Math.min(pause * 2, PAUSE_MS.longest)) {
    if (Date.now() > deadline) throw findings.fails(subject, `After ${CHAIN_SECONDS} seconds, ${what} did not show.`);
    await sleep(pause);
  }
}
