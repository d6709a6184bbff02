// Folders, witnesses and seals for tests of checking.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { newKeyPair, signText } from '../../sandbox/chain/ed25519.ts';
import type { Sandbox } from '../../sandbox/server.ts';
import type { Witness } from '../../src/api/shapes.ts';
import { sealList } from '../../src/witnessing/seals/seal-list.ts';
import { sealZip } from '../../src/witnessing/seals/seal-zip.ts';
import { holdWitness } from './released-receipt.ts';
import { scratchFolder } from './sandbox.ts';

/** The content of each file, by its path. */
export type Files = Record<string, string>;

export const CONTRACT = `0x${'c0'.repeat(20)}`;
export const sha256 = (content: string | Uint8Array) => createHash('sha256').update(content).digest('hex');

export function folderWith(files: Files, name = 'board') {
  const folder = join(scratchFolder(), name);
  mkdirSync(folder);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function savedAs(name: string, content: string | Uint8Array) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Signed with a new key. No server holds it until `holdWitness` is called. */
export function signedWitness(dataHash: string, contract = CONTRACT, id: string = randomUUID()): Witness {
  const { publicKey, privateKey } = newKeyPair();
  const payload = JSON.stringify({ contract, intentId: id, dataHash });
  const signature = signText(privateKey, payload);
  return {
    id,
    dataHash,
    payload,
    signerPublicKey: publicKey,
    signature,
    status: 'finalized',
    createdAt: '2026-05-03T10:00:00.000Z',
  };
}

/** Seals these files, gives the sandbox the witness, and returns where the zip is saved. */
export async function sealOf(sandbox: Pick<Sandbox, 'db'>, files: Files) {
  const list = await sealList(Object.entries(files).map(([path, content]) => ({ path, dataHash: sha256(content) })));
  const witness = signedWitness(list.dataHash);
  holdWitness(sandbox, CONTRACT, witness);
  const zip = await sealZip({
    contract: CONTRACT,
    list,
    witness,
    witnessedFiles: [],
    checkPage: 'https://accounts.example/check',
  });
  return { path: savedAs('seal.zip', new Uint8Array(await zip.arrayBuffer())), witness };
}

/** Unpacks a zip, lets `edit` change its entries, and returns where the new zip is saved. */
export function rezipped(path: string, edit: (entries: Files) => Files | void) {
  const unpacked = Object.entries(unzipSync(readFileSync(path)));
  const entries = Object.fromEntries(unpacked.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));
  const edited = Object.entries(edit(entries) ?? entries);
  return savedAs('edited.zip', zipSync(Object.fromEntries(edited.map(([name, text]) => [name, Buffer.from(text)]))));
}
