import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../../sandbox/server.ts';
import type { Witness } from '../../src/api/shapes.ts';

const folder = join(import.meta.dirname, '../released/receipt');

export const RELEASED = {
  receiptPath: join(folder, 'receipt.json'),
  filePath: join(folder, 'minutes.txt'),
  receipt: JSON.parse(readFileSync(join(folder, 'receipt.json'), 'utf8')),
  sessionStorage: JSON.parse(readFileSync(join(folder, 'session-storage.json'), 'utf8')) as Record<string, string>,
};

type ReleasedZip = { path: string; contract: string; files: Record<string, string>; witnesses: Witness[] };

function releasedZip(folderName: string, fileName: string): ReleasedZip {
  const zipFolder = join(import.meta.dirname, '../released', folderName);
  return { path: join(zipFolder, fileName), ...JSON.parse(readFileSync(join(zipFolder, 'facts.json'), 'utf8')) };
}

export const RELEASED_ZIP = releasedZip('receipts-zip', 'witnium-receipts.zip');
export const RELEASED_SEAL = releasedZip('seal', 'seal-board.zip');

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

/** Gives this sandbox the witnesses that a released zip quotes. */
export function holdReleasedZip(sandbox: Pick<Sandbox, 'db'>, { contract, witnesses } = RELEASED_ZIP) {
  for (const witness of witnesses) holdWitness(sandbox, contract, witness);
}
