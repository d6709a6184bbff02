import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../../sandbox/server.ts';

const folder = join(import.meta.dirname, '../released/receipt');

export const RELEASED = {
  receiptPath: join(folder, 'receipt.json'),
  filePath: join(folder, 'minutes.txt'),
  receipt: JSON.parse(readFileSync(join(folder, 'receipt.json'), 'utf8')),
  sessionStorage: JSON.parse(readFileSync(join(folder, 'session-storage.json'), 'utf8')) as Record<string, string>,
};

/** Gives this sandbox the witness that the released receipt quotes. */
export function holdReleasedWitness({ db }: Sandbox) {
  const { id, contract, dataHash, payload, signerPublicKey, signature, createdAt } = RELEASED.receipt;
  db.run("INSERT OR IGNORE INTO contracts (address, ownerPublicKey) VALUES (?, '')", contract);
  const values = [id, contract, dataHash, payload, signerPublicKey, signature, Date.parse(createdAt)];
  db.run("INSERT OR IGNORE INTO witnesses VALUES (?, ?, ?, ?, ?, ?, 'finalized', ?, 1)", ...values);
}
