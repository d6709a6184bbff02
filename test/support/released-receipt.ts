import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../../sandbox/server.ts';
import type { Witness } from '../../src/api/shapes.ts';

const folder = join(import.meta.dirname, '../released/receipt');
const zipFolder = join(import.meta.dirname, '../released/receipts-zip');

export const RELEASED = {
  receiptPath: join(folder, 'receipt.json'),
  filePath: join(folder, 'minutes.txt'),
  receipt: JSON.parse(readFileSync(join(folder, 'receipt.json'), 'utf8')),
  sessionStorage: JSON.parse(readFileSync(join(folder, 'session-storage.json'), 'utf8')) as Record<string, string>,
};

export const RELEASED_ZIP: { path: string; contract: string; files: Record<string, string>; witnesses: Witness[] } = {
  path: join(zipFolder, 'witnium-receipts.zip'),
  ...JSON.parse(readFileSync(join(zipFolder, 'facts.json'), 'utf8')),
};

/** Puts a finalized witness into the sandbox, with no account or agent involved. */
export function holdWitness({ db }: Pick<Sandbox, 'db'>, contract: string, witness: Witness) {
  const { id, dataHash, payload, signerPublicKey, signature, createdAt } = witness;
  db.run("INSERT OR IGNORE INTO contracts (address, ownerPublicKey) VALUES (?, '')", contract);
  const values = [id, contract, dataHash, payload, signerPublicKey, signature!, Date.parse(createdAt), contract];
  const position = '1 + (SELECT count(*) FROM witnesses WHERE contract = ?)';
  db.run(`INSERT OR IGNORE INTO witnesses VALUES (?, ?, ?, ?, ?, ?, 'finalized', ?, ${position})`, ...values);
}

/** Gives this sandbox the witness that the released receipt quotes. */
export function holdReleasedWitness(sandbox: Pick<Sandbox, 'db'>) {
  holdWitness(sandbox, RELEASED.receipt.contract, RELEASED.receipt);
}

/** Gives this sandbox the witnesses that the released zip of receipts quotes. */
export function holdReleasedZip(sandbox: Pick<Sandbox, 'db'>) {
  for (const witness of RELEASED_ZIP.witnesses) holdWitness(sandbox, RELEASED_ZIP.contract, witness);
}
