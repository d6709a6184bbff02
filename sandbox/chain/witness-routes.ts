import { Router, type Request } from 'express';
import type { Provider } from 'oidc-provider';
import { z } from 'zod';
import { findUser } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { hex, HttpError, parseInput } from '../http.ts';
import { requireBearer } from '../oauth/bearer.ts';
import { apiResource, READ, WRITE } from '../oauth/names.ts';
import { finalizeWitness, listWitnesses, proposeWitness, readWitness, signWitness } from './witnesses.ts';

const proposal = z.object({ dataHash: hex(64), signerPublicKey: hex(64) });
const signing = z.object({ signerPublicKey: hex(64), signature: hex(128) });
const filter = z.object({
  cursor: z.coerce.number().int().optional(),
  dataHash: hex(64).optional(),
  signer: hex(64).optional(),
});
const storedAnswer = z.object({ request: z.string(), answer: z.string() });

export function witnessRoutes(context: Context, provider: Provider): Router {
  const { db } = context;
  const router = Router();

  async function ownContract(request: Request, scope: string): Promise<string> {
    const { userId, scopes } = await requireBearer(context, provider, request, apiResource(context));
    const contract = findUser(context, 'id', userId)?.contract;
    if (!scopes.has(scope)) throw new HttpError(403, `This token lacks the scope ${scope}.`);
    if (!contract || contract !== request.params.address) throw new HttpError(403, 'This contract is not yours.');
    return contract;
  }

  /** A write that is carried out once per Idempotency-Key; a repeat gets the first answer. */
  function write(path: string, carryOut: (contract: string, id: string, body: unknown) => object): void {
    router.post(`/v5/contracts/:address/witnesses/${path}`, async (request: Request, response) => {
      const contract = await ownContract(request, WRITE);
      const key = request.get('Idempotency-Key');
      if (!key) throw new HttpError(400, 'The Idempotency-Key header is required.');
      const body = JSON.stringify(request.body ?? {});
      const answer = db.transaction(() => {
        const select = 'SELECT * FROM idempotentAnswers WHERE contract = ? AND path = ? AND key = ?';
        const earlier = db.get(storedAnswer, select, contract, request.path, key);
        if (earlier && earlier.request !== body) throw new HttpError(422, 'This Idempotency-Key had another body.');
        if (earlier) return earlier.answer;
        const fresh = JSON.stringify(carryOut(contract, String(request.params.id), request.body));
        db.run('INSERT INTO idempotentAnswers VALUES (?, ?, ?, ?, ?)', contract, request.path, key, body, fresh);
        return fresh;
      });
      response.type('json').send(answer);
    });
  }

  write('propose', (contract, _id, body) => {
    const { dataHash, signerPublicKey } = parseInput(proposal, body);
    return proposeWitness(context, contract, dataHash, signerPublicKey);
  });
  write(':id/sign', (contract, id, body) => {
    const { signerPublicKey, signature } = parseInput(signing, body);
    signWitness(context, contract, id, signerPublicKey, signature);
    return { status: 'signed' };
  });
  write(':id/finalize', (contract, id) => finalizeWitness(context, contract, id));

  router.get('/v5/contracts/:address/witnesses', async (request, response) => {
    const contract = await ownContract(request, READ);
    const given = Object.fromEntries(Object.entries(request.query).filter(([, value]) => value !== ''));
    response.json(listWitnesses(context, contract, parseInput(filter, given)));
  });
  router.get('/v1/contracts/:address/witnesses/:id', (request, response) => {
    response.json(readWitness(context, request.params.address, request.params.id));
  });
  return router;
}
