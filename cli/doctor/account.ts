import { setTimeout as sleep } from 'node:timers/promises';
import { account, memberPath, parseAccount, type Account, type AccountMember } from '../../src/api/shapes.ts';
import { keyState } from '../../src/contract/key-state.ts';
import { callForJson } from './calls.ts';
import type { Subject } from './findings.ts';
import { memberProblems, valueAt } from './replies.ts';
import type { Visitor } from './visitor.ts';

const { contract, ...ownSchemas } = account.shape;
const SCHEMAS = { ...ownSchemas, ...contract.shape };
export const ACCOUNT_MEMBERS = Object.keys(SCHEMAS) as AccountMember[];

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 5000;

/** Reads the account as the dashboard does, and records a finding for each member. */
export async function readAccount(visitor: Visitor): Promise<Account> {
  const json = await callForJson(visitor, 'getAccount');
  for (const member of ACCOUNT_MEMBERS) {
    const path = memberPath(member).split('.');
    visitor.findings.judge(member, memberProblems(SCHEMAS[member], valueAt(json, path), path));
  }
  return parseAccount(json);
}

export function isActive({ signingKeys = [] }: Account, key: string): boolean {
  return keyState({ signingKeys }, key) === 'active';
}

/** Reads the account until it shows a change, and returns it. If the change never shows, `subject` fails. */
export async function waitForChange(
  visitor: Visitor,
  subject: Subject,
  change: string,
  showsChange: (account: Account) => boolean,
): Promise<Account> {
  const deadline = Date.now() + visitor.chainSeconds * 1000;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    const current = await readAccount(visitor);
    if (showsChange(current)) return current;
    if (Date.now() >= deadline) {
      throw visitor.findings.recordFailure(subject, `After ${visitor.chainSeconds} seconds, ${change} did not show.`);
    }
    await sleep(pause);
  }
}
