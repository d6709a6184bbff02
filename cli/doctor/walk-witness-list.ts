import { isSignedBy, newKeyPair } from '../../sandbox/chain/ed25519.ts';
import type { Query } from '../../src/api/routes.ts';
import { pagingMembers, witnessPage, type Witness } from '../../src/api/shapes.ts';
import { witnessProblem } from '../../src/witnessing/verdicts/witness-problem.ts';
import { excerpt } from '../terminal.ts';
import { call, RATE_LIMITED, send } from './calls.ts';
import type { Visitor } from './visitor.ts';

export interface ListAccess {
  contract: string;
  token: string;
}

const ONLY_FINISHED = 'It must list only finished witnesses.';

async function list(visitor: Visitor, access: ListAccess, query?: Query<'listWitnesses'>): Promise<Witness[]> {
  const page = await call(visitor, 'listWitnesses', { token: access.token, params: { addr: access.contract }, query });
  const paging = excerpt(pagingMembers(page).join(', '));
  if (paging && page.nextCursor === undefined) {
    visitor.findings.recordFailure(
      'listWitnesses',
      `It seems to be paged by ${paging}, and must be paged by nextCursor.`,
    );
  }
  return page.witnesses;
}

export async function checkListOmitsIntent(visitor: Visitor, access: ListAccess, intentId: string): Promise<void> {
  const isListed = (await list(visitor, access)).some(({ id }) => id === intentId);
  if (isListed) visitor.findings.recordFailure('listWitnesses', ONLY_FINISHED);
}

/**
 * Two witnesses fill no second page, so doctor makes cursors up: the newest witness's id, and a number that is no first
 * page, offset or position. A server that reads `?cursor` refuses one of them, or leaves a witness out for it.
 */
async function checkCursorIsRead(visitor: Visitor, access: ListAccess, firstPage: Witness[]): Promise<void> {
  for (const cursor of [firstPage[0]?.id, '2']) {
    const request = { token: access.token, params: { addr: access.contract }, query: { cursor } };
    const { error, json } = await send(visitor, 'listWitnesses', request);
    if (error?.failure === 'rate-limited') return visitor.findings.recordPartlyChecked('listWitnesses', RATE_LIMITED);
    const gaveFirstPage = witnessPage.safeParse(json).data?.witnesses.length === firstPage.length;
    if (!gaveFirstPage) return;
  }
  visitor.findings.recordFailure(
    'listWitnesses',
    'It seems to ignore ?cursor, since made-up cursors got the first page. It must refuse a cursor that it cannot follow.',
  );
}

/** `made` holds the contract's witnesses, oldest first. */
export async function checkList(visitor: Visitor, access: ListAccess, made: Witness[]): Promise<void> {
  const { findings } = visitor;
  const fail = (problem: string): Error => findings.recordFailure('listWitnesses', problem);
  const listed = await list(visitor, access);
  for (const witness of listed) {
    const claim = { contract: access.contract, dataHash: witness.dataHash };
    const problem = await witnessProblem(witness, claim, isSignedBy);
    if (problem) fail(`${ONLY_FINISHED} The dashboard does not accept one of them. ${problem.text}`);
  }

  const positionOf = (witness: Witness): number => listed.findIndex(({ id }) => id === witness.id);
  if (made.some((witness) => positionOf(witness) === -1)) throw fail('A witness must be listed once it is finalized.');
  const [older, newer] = made;
  if (!older || !newer)
    return findings.recordExists('listWitnesses', 'two witnesses could not be made to fill the list');
  if (positionOf(older) < positionOf(newer)) fail('It must list the newest witness first.');

  const withHash = await list(visitor, access, { dataHash: older.dataHash });
  const isFilteredByHash = withHash.length > 0 && withHash.every(({ dataHash }) => dataHash === older.dataHash);
  if (!isFilteredByHash) fail('With ?dataHash, it must list the witnesses of that fingerprint and no others.');

  const bySigner = await list(visitor, access, { signer: older.signerPublicKey });
  const byStranger = await list(visitor, access, { signer: newKeyPair().publicKey });
  const isFilteredBySigner = bySigner.length > 0 && byStranger.length === 0;
  if (!isFilteredBySigner) fail('With ?signer, it must list the witnesses of that key and no others.');

  await checkCursorIsRead(visitor, access, listed);
}

/** To be called after signing out. */
export async function checkTokenHasEnded(visitor: Visitor, { contract, token }: ListAccess): Promise<void> {
  const { error } = await send(visitor, 'listWitnesses', { token, params: { addr: contract } });
  if (!error) {
    visitor.findings.recordFailure('token', 'Its access token still lists witnesses after signing out.');
  } else if (error.status !== 401 && error.status !== 403) {
    visitor.findings.recordPartlyChecked('token', 'the list of witnesses did not show whether signing out ends it');
  }
}
