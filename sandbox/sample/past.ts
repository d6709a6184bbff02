// Plays the sample's two months through the sandbox's own rules, so every signature and nonce in it has been verified.
import { randomUUID } from 'node:crypto';
import { sha256 } from '../accounts/tokens.ts';
import type { User } from '../accounts/users.ts';
import { applyOperation, ownerMessage, readContract } from '../chain/contract.ts';
import type { Operation, OwnerProof } from '../chain/contract.ts';
import { newKeyPair, signText, type KeyPair } from '../chain/ed25519.ts';
import { recordWitness } from '../chain/witnesses.ts';
import { DAY, isoTime, MINUTE, type Context } from '../context.ts';
import { sqliteAdapter } from '../oauth/adapter.ts';
import { connect, endGrant, offeredKey } from '../oauth/connections.ts';
import { SCOPES } from '../oauth/names.ts';
import { ADDED_SIGNERS, OWN_KEY, type SampleSigner } from './signers.ts';

/** What the admin's browser would have remembered, in the format of an exported history. */
interface History {
  type: 'witnium-signing-log';
  version: 1;
  ownerPublicKey: string;
  entries: object[];
  events: object[];
  keyNames: Record<string, string>;
  files: { dataHash: string; name: string; size: number }[];
}

interface Org {
  user: User;
  owner: KeyPair;
  history: History;
}

/** Something that happened, and when. */
type Step = [daysAgo: number, happen: (then: Context) => void];

const VAULT_CODE = { kind: 'code', label: 'Vault code 1' };
const CONNECTION_SECONDS = (90 * DAY) / 1000;

/** The sandbox as it was some days ago, with no wait for a block. */
export function daysBefore(context: Context, days: number): Context {
  const time = Math.round(context.now() - days * DAY);
  return { ...context, now: () => time, chain: { blockMs: 0 } };
}

function signAsOwner(
  then: Context,
  { user, owner, history }: Org,
  operation: Operation,
  { purpose, agent, noncesAhead = 1 }: { purpose: string; agent?: string; noncesAhead?: number },
): OwnerProof {
  const ownerNonce = readContract(then, user.contract).ownerNonce + noncesAhead;
  const message = ownerMessage(user.contract, ownerNonce, operation);
  const signature = signText(owner.privateKey, message);
  const time = isoTime(then.now());
  history.entries.push({
    time,
    purpose,
    agent: agent ?? null,
    ownerPublicKey: owner.publicKey,
    message,
    signature,
    approvedWith: VAULT_CODE,
  });
  return { ownerNonce, ownerSignature: signature };
}

function operate(then: Context, org: Org, operation: Operation, log: { purpose: string; agent?: string }): void {
  applyOperation(then, org.user.contract, operation, signAsOwner(then, org, operation, log));
}

/** Spreads a signer's witnesses unevenly over its time, more of them lately, and the same way in every sample. */
function witnessTimes({ added, lastUsed, witnesses }: SampleSigner): number[] {
  const fractions = Array.from({ length: witnesses }, (_, n) =>
    n === 0 ? 0 : Number.parseInt(sha256(`${added} ${n}`).slice(0, 8), 16) / 2 ** 32,
  );
  return fractions.map((fraction) => lastUsed + (added - lastUsed) * fraction ** 1.15).sort((a, b) => b - a);
}

function witnessSteps({ user, history }: Org, signer: SampleSigner, key: KeyPair): Step[] {
  return witnessTimes(signer).map((daysAgo, n) => [
    daysAgo,
    (then): void => {
      const dataHash = sha256(`${key.publicKey} ${n}`);
      recordWitness(then, user.contract, key, dataHash);
      then.db.run('UPDATE connections SET lastUsedAt = ? WHERE signingKey = ?', then.now(), key.publicKey);
      if (signer.fileName) history.files.push({ dataHash, name: signer.fileName(n), size: 48_000 + 1370 * n });
    },
  ]);
}

function agentSteps(
  org: Org,
  signer: SampleSigner,
  app: Required<SampleSigner>['app'],
  id: string,
  key: string,
): Step[] {
  function approve(then: Context): void {
    const log = { purpose: 'Approve an agent', agent: app.name };
    const add = signAsOwner(then, org, { kind: 'add', key }, log);
    const revoke = signAsOwner(then, org, { kind: 'revoke', key }, { ...log, noncesAhead: 2 });
    const parties = { userId: org.user.id, contract: org.user.contract, clientName: app.name };
    connect(
      then,
      { ...parties, redirectUri: app.redirectUri, grantId: id, interaction: id, scopes: SCOPES.join(' ') },
      {
        addOwnerSignature: add.ownerSignature,
        revokeOwnerSignature: revoke.ownerSignature,
        revokeNonce: revoke.ownerNonce,
      },
    );
  }
  function disconnect(then: Context): void {
    endGrant(then, id);
    const session = { redirectUri: app.redirectUri, scopes: SCOPES };
    org.history.events.push({ time: isoTime(then.now()), kind: 'disconnected', key, name: app.name, session });
  }
  if (signer.disconnected === undefined) return [[signer.added, approve]];
  const log = { purpose: 'Revoke a disconnected agent’s key', agent: app.name };
  return [
    [signer.added, approve],
    [signer.disconnected, disconnect],
    [signer.disconnected - MINUTE / DAY, (then) => operate(then, org, { kind: 'revoke', key }, log)],
  ];
}

async function stepsOf(context: Context, org: Org, signer: SampleSigner): Promise<Step[]> {
  const id = randomUUID();
  const key = signer.app ? offeredKey(context, id) : newKeyPair();
  if (signer.label) org.history.keyNames[key.publicKey] = signer.label;
  const witnessing = witnessSteps(org, signer, key);
  if (!signer.app) {
    const add: Operation = { kind: 'add', key: key.publicKey };
    return [[signer.added, (then) => operate(then, org, add, { purpose: 'Add a pasted key' })], ...witnessing];
  }
  // A connection lasts as long as one of its tokens. No program holds this one.
  await sqliteAdapter(context, 'RefreshToken').upsert(randomUUID(), { grantId: id }, CONNECTION_SECONDS);
  return [...agentSteps(org, signer, signer.app, id, key.publicKey), ...witnessing];
}

/** Gives a new organisation its agents, keys and witnesses, and returns its history file. */
export async function playPast(
  context: Context,
  user: User,
  { owner, signing }: { owner: KeyPair; signing: KeyPair },
): Promise<string> {
  const history: History = {
    type: 'witnium-signing-log',
    version: 1,
    ownerPublicKey: owner.publicKey,
    entries: [],
    events: [],
    keyNames: {},
    files: [],
  };
  const org = { user, owner, history };
  const steps = witnessSteps(org, OWN_KEY, signing);
  for (const signer of ADDED_SIGNERS) steps.push(...(await stepsOf(context, org, signer)));
  context.db.transaction(() => {
    for (const [daysAgo, happen] of steps.sort(([a], [b]) => b - a)) happen(daysBefore(context, daysAgo));
  });
  return `${JSON.stringify(history, null, 2)}\n`;
}
