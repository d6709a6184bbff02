import { Router } from 'express';
import { z } from 'zod';
import { requireUser } from '../accounts/sessions.ts';
import type { Context } from '../context.ts';
import { hex, parseInput } from '../http.ts';
import { applyOperation, type Operation } from './contract.ts';

const ownerProof = z.object({ ownerNonce: z.int(), ownerSignature: hex(128) });

const OPERATIONS: Record<string, z.ZodType<Operation>> = {
  '/v1/keys': z.object({ newKey: hex(64) }).transform(({ newKey }) => ({ kind: 'add', key: newKey })),
  '/v1/keys/revoke': z
    .object({ keyToRevoke: hex(64) })
    .transform((body) => ({ kind: 'revoke', key: body.keyToRevoke })),
  '/v1/contracts/pause': z.object({}).transform(() => ({ kind: 'pause' })),
  '/v1/contracts/unpause': z.object({}).transform(() => ({ kind: 'unpause' })),
};

export function ownerRoutes(context: Context): Router {
  const router = Router();
  for (const [path, operation] of Object.entries(OPERATIONS)) {
    router.post(path, (request, response) => {
      const { contract } = requireUser(context, request);
      const proof = parseInput(ownerProof, request.body);
      applyOperation(context, contract, parseInput(operation, request.body), proof);
      response.json({ ownerNonce: proof.ownerNonce });
    });
  }
  return router;
}
