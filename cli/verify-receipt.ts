import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { isSignedBy } from '../sandbox/chain/ed25519.ts';
import { readAnswer } from '../src/api/answers.ts';
import { ApiError } from '../src/api/errors.ts';
import { routes } from '../src/api/routes.ts';
import type { Witness } from '../src/api/shapes.ts';
import { MAX_RECEIPT_BYTES, readReceipt } from '../src/evidence/receipt.ts';
import { DOES_NOT_PROVE, verifyReceipt, PROVES } from '../src/evidence/verdict.ts';
import { dashboardUrl, request, type Reply } from './request.ts';
import { excerpt, messageOf } from './terminal.ts';

const MAX_REDIRECTS = 5;
const { method, path, answer } = routes.getWitness;

async function sha256Of(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file, { highWaterMark: 2 ** 20 })) hash.update(chunk);
  return hash.digest('hex');
}

async function askWithinOrigin(url: URL, redirectsLeft = MAX_REDIRECTS): Promise<Reply> {
  const reply = await request(url, { headers: { Accept: 'application/json' } });
  const location = reply.status >= 300 && reply.status < 400 && reply.headers.get('Location');
  if (!location) return reply;
  const next = URL.parse(location, url.href);
  if (next?.origin !== url.origin)
    throw new Error(`${url.origin} redirects to ${excerpt(location)}, which is another server and was not contacted.`);
  if (!redirectsLeft) throw new Error(`${url.origin} redirects too often.`);
  return askWithinOrigin(next, redirectsLeft - 1);
}

async function getWitness(origin: string, contract: string, id: string): Promise<Witness> {
  const url = new URL(path.replace('{addr}', contract).replace('{id}', encodeURIComponent(id)), origin);
  const { status, headers, body } = await askWithinOrigin(url);
  if (!body) throw new Error(`The answer of ${origin} broke off.`);
  const response = new Response(body.length ? body.toString() : null, { status, headers });
  const witness = answer.safeParse(await readAnswer(Promise.resolve(response), `${method} ${path}`)).data;
  if (!witness) throw new Error(`The answer of ${origin} is not a witness.`);
  return witness;
}

function cannotRead(file: string): (error: unknown) => never {
  return (error) => {
    throw new Error(`${file} could not be read (${messageOf(error)}).`);
  };
}

/** Contacts `server` alone. Throws where it cannot give a verdict, as when that server gives no answer of its own. */
export async function verifyReceiptCommand(
  receiptPath: string,
  filePath: string,
  server: string,
): Promise<{ problems: string[]; allWell: string }> {
  const { origin } = dashboardUrl(server);
  const bytes = await buffer(createReadStream(receiptPath, { end: MAX_RECEIPT_BYTES })).catch(cannotRead(receiptPath));
  const reference = readReceipt(bytes);
  const formatTime = (time: string): string => new Date(time).toISOString();
  const verdict = await verifyReceipt(reference, await sha256Of(filePath).catch(cannotRead(filePath)), {
    isSignedBy,
    getWitness: (contract, id) => getWitness(origin, contract, id),
    formatTime,
  }).catch((error: unknown) => {
    const details = error instanceof ApiError && error.details ? ` ${error.details}` : '';
    throw new Error(`The receipt could not be checked. ${messageOf(error)}${details}`);
  });
  if (verdict.kind !== 'witnessed') return { problems: [`${verdict.title}. ${verdict.text}`], allWell: '' };
  const when = formatTime(verdict.witness.createdAt);
  return {
    problems: [],
    allWell: `This file was witnessed on ${when}, on contract ${verdict.contract}. ${PROVES} ${DOES_NOT_PROVE}`,
  };
}
