// Making, reading and listing witnesses.
import { randomUUID } from 'node:crypto';
import { readWitness } from '../../../sandbox/chain/witnesses.ts';
import {
  all,
  changeStatus,
  editJson,
  editReply,
  ignoreQuery,
  jsonReply,
  on,
  refuse,
  type Deviation,
} from './exchange.ts';

const WRITES = ['proposeWitnessV5', 'signWitnessV5', 'finalizeWitnessV5'] as const;

/** Rewrites every witness, on each route that gives one. */
function editWitnesses(edit: (witness) => object): Deviation {
  return editJson(['finalizeWitnessV5', 'getWitness', 'listWitnesses'], (json) =>
    json.witnesses ? { ...json, witnesses: json.witnesses.map(edit) } : edit(json),
  );
}

const editList = (edit: (witnesses) => unknown) =>
  editJson('listWitnesses', (page) => ({ ...page, witnesses: edit(page.witnesses) }));

/** The whole list, across its pages, in the opposite order. */
const listOldestFirst = on('listWitnesses', async ({ url, pass }) => {
  const PAGE_SIZE = 25;
  const witnesses: object[] = [];
  for (let cursor: string | null = ''; cursor !== null;) {
    const pageUrl = new URL(url);
    pageUrl.searchParams.set('cursor', cursor);
    const reply = await pass({ url: pageUrl });
    if (reply.status !== 200) return reply;
    const page = JSON.parse(String(reply.body));
    witnesses.push(...page.witnesses);
    cursor = page.nextCursor;
  }
  const start = Number(url.searchParams.get('cursor'));
  const end = start + PAGE_SIZE;
  const nextCursor = end < witnesses.length ? String(end) : null;
  return jsonReply({ witnesses: witnesses.toReversed().slice(start, end), nextCursor });
});

/** 127.0.0.1 reaches the same proxy as localhost, and is another origin to a browser. */
function chainApiOnAnotherOrigin(exposedHeaders?: string): Deviation {
  const otherOrigin = (origin: string) => origin.replace('localhost', '127.0.0.1');
  const allowCors: Deviation = async ({ url, method, sandbox, pass }) => {
    if (url.origin !== otherOrigin(sandbox.origin)) return pass();
    const reply = method === 'OPTIONS' ? { status: 204, headers: {}, body: '' } : await pass();
    const cors = {
      'access-control-allow-origin': sandbox.origin,
      'access-control-allow-headers': 'Authorization',
      ...(exposedHeaders && { 'access-control-expose-headers': exposedHeaders }),
    };
    return { ...reply, headers: { ...reply.headers, ...cors } };
  };
  const allowInPolicy = editReply((reply, { sandbox }) => {
    const policy = reply.headers['content-security-policy'];
    if (!policy) return reply;
    const widened = String(policy).replace("connect-src 'self'", `$& ${otherOrigin(sandbox.origin)}`);
    return { ...reply, headers: { ...reply.headers, 'content-security-policy': widened } };
  });
  const nameInConfig = editJson('config', (config) => ({ ...config, chainApiUrl: otherOrigin(config.chainApiUrl) }));
  return all(allowCors, allowInPolicy, nameInConfig);
}

export const WITNESS_DEVIATIONS = {
  statusSealed: editWitnesses((witness) => ({ ...witness, status: witness.status.replace('finalized', 'sealed') })),
  statusUnknown: editWitnesses((witness) => ({ ...witness, status: 'anchored' })),
  /** Finalize answers before the witness is finished. Later reads show it finished. */
  finalizeAnswersPending: editJson('finalizeWitnessV5', (witness) => ({ ...witness, status: 'pending' })),
  signatureNull: editWitnesses((witness) => ({ ...witness, signature: null })),
  signatureInBase64: editWitnesses((witness) => ({
    ...witness,
    signature: witness.signature && Buffer.from(witness.signature, 'hex').toString('base64'),
  })),
  /** A witness has an id of its own, by which the public route finds it. */
  idIsNotIntentId: all(
    editWitnesses((witness) => ({ ...witness, id: `w-${witness.id}` })),
    on('getWitness', ({ url, pass }) =>
      url.pathname.includes('/w-')
        ? pass({ url: new URL(url.href.replace('/w-', '/')) })
        : jsonReply({ message: 'No such witness.' }, 404),
    ),
  ),
  payloadHasMoreMembers: editJson('proposeWitnessV5', ({ intentId, payload }) => ({
    intentId,
    payload: JSON.stringify({ ...JSON.parse(payload), expiresAt: 1 }),
  })),
  idempotencyKeysIgnored: on([...WRITES], ({ headers, pass }) =>
    pass({ headers: { ...headers, 'idempotency-key': randomUUID() } }),
  ),
  /** Finalizing again is refused, even with the same idempotency key. */
  secondFinalizeRefused: on('finalizeWitnessV5', ({ url, sandbox, pass }) => {
    const [contract, , id] = url.pathname.split('/').slice(3);
    const isFinalized = readWitness(sandbox, contract, id).status === 'finalized';
    return isFinalized ? jsonReply({ message: 'Already finalized.' }, 409) : pass();
  }),
  /** This is as we assume. It is here because the sandbox has no credits to run out of. */
  outOfCredits: on('proposeWitnessV5', refuse(402, 'Insufficient credits.')),
  outOfCreditsIs403: on('proposeWitnessV5', refuse(403, 'Insufficient credits.')),

  publicRouteLacksV5: on('getWitness', refuse(404, 'Witness not found')),
  publicRouteNeedsSignIn: on('getWitness', refuse(401, 'Unauthorized')),
  /** The public route gives the block's time, a minute after the one that finalize gave. */
  publicTimeDiffers: editJson('getWitness', (witness) => ({
    ...witness,
    createdAt: new Date(Date.parse(witness.createdAt) + 60_000).toISOString(),
  })),
  /** This is as we assume. It is here because the sandbox does not limit this route. */
  publicRouteRateLimited: on('getWitness', () => {
    const reply = jsonReply({ message: 'Too Many Requests' }, 429);
    return { ...reply, headers: { ...reply.headers, 'retry-after': '60' } };
  }),
  unknownWitnessIs500: changeStatus('getWitness', 404, 500),

  listMissing: on('listWitnesses', refuse(404, 'Not Found')),
  listOldestFirst,
  listIgnoresHashFilter: on('listWitnesses', ignoreQuery('dataHash')),
  listIgnoresSignerFilter: on('listWitnesses', ignoreQuery('signer')),
  listIgnoresCursor: on('listWitnesses', ignoreQuery('cursor')),
  /** The list names its next page `next`, and not `nextCursor`. */
  listCursorRenamed: editJson('listWitnesses', ({ witnesses, nextCursor }) => ({ witnesses, next: nextCursor })),
  /** The newest witness on each page is not listed yet. */
  listLagsBehind: editList((witnesses) => witnesses.slice(1)),
  /** Each witness is listed beside an intent for the same file that nobody signed. */
  listIncludesIntents: editList((witnesses) =>
    witnesses.flatMap((witness) => {
      const id = `intent-${witness.id}`;
      const payload = witness.payload.replace(witness.id, id);
      return [witness, { ...witness, id, payload, signature: null, status: 'pending' }];
    }),
  ),

  chainApiElsewhere: chainApiOnAnotherOrigin('Retry-After, Date'),
  chainApiHidesHeaders: chainApiOnAnotherOrigin(),
} satisfies Record<string, Deviation>;
