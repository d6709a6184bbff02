import { randomBytes, randomUUID } from 'node:crypto';
import { isSignedBy, signText } from '../../sandbox/chain/ed25519.ts';
import type { Witness } from '../../src/api/shapes.ts';
import { verifyReceipt } from '../../src/witnessing/verdicts/verdict.ts';
import { witnessProblem } from '../../src/witnessing/verdicts/witness-problem.ts';
import { payloadStates } from '../../src/vault/witness-claim.ts';
import { call, expectRefusal, RATE_LIMITED, send } from './calls.ts';
import { runSteps } from './findings.ts';
import { describeOutcome, valueAt } from './replies.ts';
import type { Visitor } from './visitor.ts';
import type { Throwaway } from './walk-sign-in.ts';
import { checkList, checkListOmitsIntent } from './walk-witness-list.ts';

/** Who makes the test witnesses, on which contract and with which token. */
interface Witnessing {
  visitor: Visitor;
  org: Throwaway;
  token: string;
}

interface Intent {
  intentId: string;
  dataHash: string;
}

const REPEAT_RULE = 'A repeat with the same Idempotency-Key must get the first answer';

/** Proposes and signs a witness of random bytes. */
async function signIntent({ visitor, org, token }: Witnessing): Promise<Intent> {
  const { findings } = visitor;
  const dataHash = randomBytes(32).toString('hex');
  const signerPublicKey = org.signing.publicKey;
  const body = { dataHash, signerPublicKey };
  const proposal = { token, params: { addr: org.address }, body, idempotencyKey: randomUUID() };

  const { intentId, payload } = await call(visitor, 'proposeWitnessV5', proposal);
  if (!payloadStates(payload, { contract: org.address, intentId, dataHash })) {
    const problem = 'The answer’s payload must be JSON of exactly contract, intentId and dataHash.';
    throw findings.recordFailure('proposeWitnessV5', problem);
  }
  const repeated = await call(visitor, 'proposeWitnessV5', proposal);
  if (repeated.intentId !== intentId)
    findings.recordFailure('proposeWitnessV5', `${REPEAT_RULE}, and got another intentId.`);

  const signature = signText(org.signing.privateKey, payload);
  const params = { addr: org.address, id: intentId };
  await call(visitor, 'signWitnessV5', { token, params, body: { signerPublicKey, signature } });
  return { intentId, dataHash };
}

async function finalize({ visitor, org, token }: Witnessing, { intentId, dataHash }: Intent): Promise<Witness> {
  const { findings } = visitor;
  const request = { token, params: { addr: org.address, id: intentId }, idempotencyKey: randomUUID() };
  const witness = await call(visitor, 'finalizeWitnessV5', request);
  const problem = await witnessProblem(witness, { contract: org.address, dataHash }, isSignedBy);
  if (witness.id !== intentId) findings.recordFailure('finalizeWitnessV5', 'The witness’s id must be its intentId.');
  else if (problem)
    findings.recordFailure('finalizeWitnessV5', `The dashboard does not accept the witness. ${problem.text}`);

  const repeated = await send(visitor, 'finalizeWitnessV5', request);
  if (repeated.error?.failure === 'rate-limited') {
    findings.recordPartlyChecked('finalizeWitnessV5', RATE_LIMITED);
  } else if (valueAt(repeated.json, ['id']) !== witness.id) {
    findings.recordFailure('finalizeWitnessV5', `${REPEAT_RULE}. ${describeOutcome(repeated)}`);
  }
  return witness;
}

/** Checks the witness's receipt as somebody outside the organisation would. */
async function checkAsOutsider({ visitor, org }: Witnessing, witness: Witness): Promise<void> {
  const outsider = visitor.inAnotherBrowser();
  const receipt = { contract: org.address, id: witness.id, quoted: witness };
  // This is read first, so that a refusal or a rate limit is reported as one, and not as a receipt that fails.
  const shown = await call(outsider, 'getWitness', { params: { addr: org.address, id: witness.id } });
  const verdict = await verifyReceipt(receipt, witness.dataHash, {
    isSignedBy,
    getWitness: () => Promise.resolve(shown),
    formatTime: (time) => time,
  });
  if (verdict.kind !== 'witnessed') {
    outsider.findings.recordFailure(
      'getWitness',
      `A genuine receipt does not pass: "${verdict.title}. ${verdict.text}"`,
    );
  }
  const unknownWitness = { what: 'A witness that does not exist', statuses: [404, 410] };
  await expectRefusal(outsider, 'getWitness', { params: { addr: org.address } }, unknownWitness);
}

/** Makes two witnesses, which is the fewest that show the list's order and whether its filters work. */
export async function walkWitnesses(visitor: Visitor, org: Throwaway, token: string): Promise<void> {
  const witnessing = { visitor, org, token };
  const listAccess = { contract: org.address, token };
  const made: Witness[] = [];
  await runSteps(async () => {
    made.push(await finalize(witnessing, await signIntent(witnessing)));
    const intent = await signIntent(witnessing);
    await runSteps(() => checkListOmitsIntent(visitor, listAccess, intent.intentId));
    made.push(await finalize(witnessing, intent));
  });
  await runSteps(() => checkList(visitor, listAccess, made));
  if (made[0]) await checkAsOutsider(witnessing, made[0]);
}
