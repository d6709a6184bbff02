import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { receiptText } from '../src/witnessing/receipts/receipt.ts';
import { startDeviatingServer, type DeviatingServer } from '../test/support/deviating-server.ts';
import { jsonReply, on, refuse } from '../test/support/deviations/exchange.ts';
import {
  CONTRACT,
  folderWith,
  rezipped,
  savedAs,
  sealOf,
  sha256,
  signedWitness,
  type Files,
} from '../test/support/evidence.ts';
import { holdReleasedZip, holdWitness, RELEASED_SEAL, RELEASED_ZIP } from '../test/support/released-receipt.ts';
import { readFileOrFolder } from './verify-receipt-disk.ts';
import { runVerifyReceipt, type VerifyReceiptFlags } from './verify-receipt.ts';

const FILES = { 'a.txt': 'A', 'b.txt': 'B', 'old/c.txt': 'C', 'old/copy.txt': 'C', empty: '', '.env': 'E' };
const isLinux = process.platform === 'linux';
const [NFC, NFD] = ['R\u00e9sum\u00e9', 'Re\u0301sume\u0301'];

let sandbox: DeviatingServer;
let seal: Awaited<ReturnType<typeof sealOf>>;
beforeAll(async () => {
  sandbox = await startDeviatingServer();
  seal = await sealOf(sandbox, FILES);
  holdReleasedZip(sandbox);
  holdReleasedZip(sandbox, RELEASED_SEAL);
});
afterEach(() => sandbox.deviate());
afterAll(() => sandbox.close());

async function check(zip: string, subject: string | Files | undefined, flags?: VerifyReceiptFlags) {
  const path = typeof subject === 'object' ? folderWith(subject, 'renamed') : subject;
  const { lines, exitCode } = await runVerifyReceipt(zip, path, sandbox.origin, flags);
  const files = lines.filter((line) => /^[a-z ]+: /.test(line));
  return { verdict: `${exitCode} ${lines[0]}`, files, output: lines.join('\n') };
}
const checkSealed = async (sealed: Files, found: string | Files) => check((await sealOf(sandbox, sealed)).path, found);

function without(files: Files, ...paths: string[]) {
  return Object.fromEntries(Object.entries(files).filter(([path]) => !paths.includes(path)));
}

test('a folder is read to its end before the server is asked, so that a long reading cannot time a request out', async () => {
  const folder = folderWith(FILES);
  const subject = await readFileOrFolder(folder);
  rmSync(folder, { recursive: true });
  const entries = subject.kind === 'folder' ? await subject.entries : [];
  expect(entries.map(({ kind }) => kind)).toEqual(Object.keys(FILES).map(() => 'file'));
});

describe('a seal', () => {
  test('passes a renamed folder, and lists its system files as not compared', async () => {
    const { verdict, files } = await check(seal.path, { ...FILES, 'old/Thumbs.db': 'x', '__MACOSX/._a.txt': 'x' });
    expect(verdict).toBe(
      `0 This folder is unchanged since its 6 files were sealed on 2026-05-03T10:00:00.000Z, on contract ${CONTRACT}. 2 other items were not compared.`,
    );
    expect(files).toEqual([
      'not compared: __MACOSX (It is a system file.)',
      'not compared: old/Thumbs.db (It is a system file.)',
    ]);
  });

  test('reports changed, missing, added and moved files, also as CSV', async () => {
    const csv = savedAs('report.csv', '');
    const found = { ...without(FILES, 'b.txt', 'old/c.txt'), 'a.txt': 'A2', 'new/c.txt': 'C', '=1+1': 'N' };
    const { verdict, files } = await check(seal.path, found, { csv });
    expect(verdict).toMatch(
      /^1 This folder has changed.*1 changed, 1 missing, 1 added, 1 moved and 3 unchanged, compared/,
    );
    expect(files).toEqual(['changed: a.txt', 'missing: b.txt', 'added: =1+1', 'moved: new/c.txt (It was old/c.txt)']);
    expect(readFileSync(csv, 'utf8').split('\r\n').slice(1)).toEqual([
      `"changed","a.txt","","","${sha256('A')}","${sha256('A2')}"`,
      `"missing","b.txt","","","${sha256('B')}",""`,
      `"added","'=1+1","","","","${sha256('N')}"`,
      `"moved","new/c.txt","old/c.txt","","${sha256('C')}","${sha256('C')}"`,
      '',
    ]);
  });

  test.each([
    ['an added empty file', { ...FILES, blank: '' }, ['added: blank']],
    ['an added copy', { ...FILES, twin: 'A' }, ['added: twin']],
    ['a removed copy', without(FILES, 'old/copy.txt'), ['missing: old/copy.txt']],
    ['two swapped files', { ...FILES, 'a.txt': 'B', 'b.txt': 'A' }, ['changed: a.txt', 'changed: b.txt']],
    ['a name in capitals', { ...without(FILES, 'a.txt'), 'A.txt': 'A' }, ['moved: A.txt (It was a.txt)']],
  ])('does not pass %s', async (_name, found, expected) => {
    expect(await check(seal.path, found)).toMatchObject({ verdict: expect.stringMatching(/^1 /), files: expected });
  });

  test('takes Windows’ download marks for system files, with or without its list', async () => {
    const marked = { ...FILES, 'a.txt:Zone.Identifier': 'x', 'old/c.txt\uf03aZone.Identifier': 'x' };
    for (const evidence of [seal.path, savedAs('receipt.json', receiptText(CONTRACT, seal.witness))]) {
      expect((await check(evidence, marked)).verdict).toMatch(/^0 .*its 6 files.*2 other items were not compared/);
    }
  });

  describe('names the likely cause', () => {
    const withEach = () => [seal.path, savedAs('receipt.json', receiptText(CONTRACT, seal.witness))];
    const zipOf = (name: string, entries: Record<string, Uint8Array>) => savedAs(name, zipSync(entries));

    test('when the folder above or below was chosen', async () => {
      for (const evidence of withEach()) {
        expect((await check(evidence, dirname(folderWith(FILES)))).verdict).toMatch(/^1 .*its subfolder “board”/);
      }
      expect((await check(seal.path, join(folderWith(FILES), 'old'))).verdict).toMatch(/^1 .*above or below/);
    });

    test('when the seal is inside the folder, under its own name or another', async () => {
      for (const evidence of withEach()) {
        const { verdict } = await check(evidence, { ...FILES, 'seal-board.zip': 'Any' });
        expect(verdict).toMatch(/^1 .*“seal-board\.zip” looks like the seal/);
      }
      const folder = folderWith({ ...FILES, 'other.zip': 'Any' });
      expect((await check(seal.path, folder)).verdict).not.toContain('looks like');
      copyFileSync(seal.path, join(folder, 'proof'));
      expect((await check(seal.path, folder)).verdict).toMatch(/^1 .*2 added.*“proof” looks like the seal/);
    });

    test('when the folder is zipped, or the seal is inside another zip', async () => {
      const zipped = zipOf('board.zip', { 'board/a.txt': Buffer.from('A') });
      for (const evidence of withEach()) expect((await check(evidence, zipped)).verdict).toMatch(/^1 .*unpack it/);
      await expect(check(zipped, FILES)).rejects.toThrow('If it is the folder to check, unpack it');
      const wrapped = zipOf('mail.zip', { 'seal-board.zip': readFileSync(seal.path) });
      await expect(check(wrapped, FILES)).rejects.toThrow('another zip, which may be the seal');
    });
  });

  test('passes names that another system spells differently, and says so', async () => {
    const sealed = { [`${NFD}/a`]: '1', [`${NFC}.txt`]: '2', 'back\\slash': '3' };
    const { verdict, output } = await checkSealed(sealed, {
      [`${NFC}/a`]: '1',
      [`${NFD}.txt`]: '2',
      'back/slash': '3',
    });
    expect(verdict).toMatch(/^0 /);
    expect(output).toContain('spells 3 names');
  });

  test.runIf(isLinux)('never lets one file stand for two names that collide', async () => {
    const sealed = { [NFC]: 'same', [NFD]: 'same', 'a.txt': 'small', 'A.txt': 'capital' };
    expect((await checkSealed(sealed, sealed)).verdict).toMatch(/^0 /);
    const { files, output } = await checkSealed(sealed, { [NFD]: 'same', 'a.txt': 'capital' });
    expect(files).toEqual(['changed: a.txt', 'missing: A.txt', `missing: ${NFC}`]);
    expect(output).toContain('may keep only one');
    expect((await checkSealed({ [NFC]: '1' }, { [NFC]: '1', [NFD]: '1' })).files).toEqual([`added: ${NFD}`]);
  });

  test('says whether one file or fingerprint is in it', async () => {
    expect(await check(seal.path, savedAs('any name', 'C'))).toMatchObject({
      verdict: expect.stringMatching(/^0 This file was witnessed as part of a sealed folder/),
      files: ['listed: old/c.txt', 'listed: old/copy.txt'],
    });
    expect((await check(seal.path, savedAs('c.txt', 'C2'))).verdict).toMatch(/^1 .*not in the seal.*of this name/);
    expect((await check(seal.path, savedAs('z.txt', 'Z'))).verdict).toMatch(/^1 .*not in the seal\. No file/);
    expect((await check(seal.path, undefined, { fingerprint: sha256('A') })).verdict).toMatch(/^0 .*No file was read/);
    expect((await check(seal.path, seal.path)).verdict).toMatch(/^1 .*looks like a seal/);
  });

  test('does not take a file that was cut to nothing for one of its empty files', async () => {
    expect((await check(seal.path, savedAs('a.txt', ''))).verdict).toMatch(/^2 .*This file is empty/);
    await expect(check(seal.path, undefined, { fingerprint: sha256('') })).rejects.toThrow('every empty file');
  });

  describe('that holds its files’ own receipts', () => {
    const [kept, all] = [{ 'a.txt': 'A' }, { 'a.txt': 'A', 'b.txt': 'B' }];
    let zip: string;
    let cutDown: string;
    beforeAll(async () => {
      zip = rezipped((await sealOf(sandbox, all)).path, (entries) => {
        for (const [name, content] of Object.entries(all)) {
          const witness = signedWitness(sha256(content));
          holdWitness(sandbox, CONTRACT, witness);
          entries[`receipts/${name}.receipt.json`] = receiptText(CONTRACT, witness);
        }
      });
      cutDown = rezipped(zip, (entries) => ({
        ...without(entries, 'SHA256SUMS.receipt.json', 'receipts/b.txt.receipt.json'),
        SHA256SUMS: entries.SHA256SUMS.replace(/.*b\.txt\n/, ''),
      }));
    });

    test('says that those were not checked', async () => {
      for (const subject of [all, kept, savedAs('a.txt', 'A')]) {
        expect((await check(zip, subject)).output).toContain(
          '2 receipts for single files, which this check did not read',
        );
      }
      expect((await check(seal.path, FILES)).output).not.toContain('single files');
    });

    test('does not pass as a zip of receipts once its list’s receipt is taken out', async () => {
      for (const subject of [kept, savedAs('a.txt', 'A')]) {
        expect((await check(cutDown, subject)).verdict).toMatch(/^1 This zip is incomplete/);
      }
    });

    test('is the only thing that --require-seal takes', async () => {
      const flags = { requireSeal: true };
      expect((await check(zip, all, flags)).verdict).toMatch(/^0 This folder is unchanged/);
      const disguised = rezipped(cutDown, (entries) => ({ ...entries, 'files.csv': '' }));
      expect((await check(disguised, kept)).verdict).toMatch(/^0 .*as far as these receipts show/);
      const receipt = savedAs('receipt.json', receiptText(CONTRACT, seal.witness));
      for (const other of [disguised, receipt, savedAs('notes.txt', 'Notes')]) {
        expect((await check(other, kept, flags)).verdict).toMatch(/^1 A seal is required/);
      }
    });
  });

  test('never passes with an edited list, a forged receipt, another contract or no answer', async () => {
    const altered = { ...FILES, 'a.txt': 'A2' };
    const editList = (entries: Files) =>
      void (entries.SHA256SUMS = entries.SHA256SUMS.replace(sha256('A'), sha256('A2')));
    const edited = rezipped(seal.path, editList);
    expect((await check(edited, altered)).verdict).toMatch(/^1 This seal was altered/);
    expect((await check(edited, savedAs('a.txt', 'A2'))).verdict).toMatch(/^1 This seal was altered/);

    const forgedAs = (id: string) =>
      rezipped(edited, (entries) => {
        entries['SHA256SUMS.receipt.json'] = receiptText(
          CONTRACT,
          signedWitness(sha256(entries.SHA256SUMS), CONTRACT, id),
        );
      });
    expect((await check(forgedAs(seal.witness.id), altered)).verdict).toMatch(/^1 .*altered or forged/);
    expect((await check(forgedAs('invented'), altered)).verdict).toMatch(/^1 .*does not show/);
    expect((await check(seal.path, FILES, { contract: RELEASED_ZIP.contract })).verdict).toMatch(
      /^1 .*not have the expected/,
    );
    sandbox.deviate(on('getWitness', refuse(503, 'Down')));
    await expect(check(seal.path, FILES)).rejects.toThrow('could not be checked');
  });

  test('opens after macOS has packed it again, but not with two lists or none', async () => {
    const repacked = rezipped(seal.path, (entries) => ({
      ...Object.fromEntries(Object.entries(entries).map(([name, text]) => [`seal/${name}`, text])),
      '__MACOSX/seal/._SHA256SUMS.receipt.json': 'x',
    }));
    expect((await check(repacked, FILES)).verdict).toMatch(/^0 /);
    const twoLists = rezipped(seal.path, (entries) => ({ ...entries, 'x/SHA256SUMS': '' }));
    await expect(check(twoLists, FILES)).rejects.toThrow('more than one');
    await expect(
      check(
        rezipped(seal.path, (entries) => without(entries, 'SHA256SUMS')),
        FILES,
      ),
    ).rejects.toThrow('lost its list');
  });

  test('its receipt alone confirms an unchanged folder, and no other', async () => {
    const receipt = savedAs('receipt.json', receiptText(CONTRACT, seal.witness));
    expect((await check(receipt, { ...FILES, '.DS_Store': 'x' })).verdict).toMatch(/^0 This folder is unchanged/);
    expect((await check(receipt, { ...FILES, more: '' })).verdict).toMatch(/^1 This folder does not match/);
  });
});

describe('reading the folder', () => {
  test('no listed name or link leads outside it, and a pipe does not hang it', async () => {
    const outside = savedAs('outside', 'secret');
    const folder = folderWith({ 'a.txt': 'A' });
    writeFileSync(join(folder, '../beside'), 'secret');
    symlinkSync(outside, join(folder, 'link'));
    symlinkSync(dirname(outside), join(folder, 'door'));
    execFileSync('mkfifo', [join(folder, 'pipe')]);
    const names = ['../beside', outside, 'door/outside', 'link', 'pipe'];
    const { files } = await checkSealed(
      { 'a.txt': 'A', ...Object.fromEntries(names.map((name) => [name, 'secret'])) },
      folder,
    );
    expect(files).toEqual([
      ...names.map((name) => `missing: ${name}`),
      'not compared: door (It is a link, and links are not followed.)',
      'not compared: link (It is a link, and links are not followed.)',
      'not compared: pipe (It is a pipe, a socket or a device.)',
    ]);
  });

  test.runIf(isLinux)('a name that is not UTF-8 is read like any other', async () => {
    const folder = folderWith(FILES);
    writeFileSync(Buffer.concat([Buffer.from(`${folder}/old/caf`), Buffer.of(0xe9)]), 'Latin-1');
    const { verdict, files } = await check(seal.path, folder);
    expect([verdict, files]).toEqual([expect.stringContaining('1 added and 6 unchanged'), ['added: old/caf\ufffd']]);
  });

  test('a file that is larger than the read buffer is hashed whole', async () => {
    const files = { exact: 'x'.repeat(2 ** 24), larger: `${'x'.repeat(2 ** 24)}y` };
    expect((await checkSealed(files, files)).verdict).toMatch(/^0 /);
  });

  test('a file that is not downloaded is neither missing nor a pass', async () => {
    const { verdict, files } = await check(seal.path, { ...without(FILES, 'old/c.txt'), 'old/.c.txt.icloud': 'stub' });
    expect(verdict).toMatch(/^2 The folder could not be checked in full/);
    expect(files).toEqual(['not checked: old/.c.txt.icloud (It is not downloaded from iCloud.)']);
  });

  // The root user can read everything.
  test.runIf(process.getuid?.())('what cannot be read is neither missing nor a pass', async () => {
    const folder = folderWith(FILES);
    for (const path of ['a.txt', 'old']) chmodSync(join(folder, path), 0);
    onTestFinished(() => chmodSync(join(folder, 'old'), 0o700));
    const { verdict, files } = await check(seal.path, folder);
    expect(verdict).toMatch(/^2 /);
    expect(files).toEqual(['not checked: a.txt (It could not be read.)', 'not checked: old (It could not be read.)']);
  });
});

describe('a seal from 14621c8', () => {
  const { path: zip, files, contract } = RELEASED_SEAL;
  const MARK = 'plan.txt:Zone.Identifier';

  test('passes its folder and one of its files, and so does its receipt alone', async () => {
    const receipt = savedAs('receipt.json', unzipSync(readFileSync(zip))['SHA256SUMS.receipt.json']);
    for (const evidence of [zip, receipt]) {
      expect((await check(evidence, files, { contract })).verdict).toMatch(/^0 This folder is unchanged.*its 7 files/);
    }
    expect((await check(zip, savedAs('any', 'Plan'))).verdict).toMatch(/^0 This file was witnessed/);
    expect((await check(zip, { ...files, 'plan.txt': 'Other' })).files).toContain('changed: plan.txt');
  });

  test('passes by its receipt alone where a system file has a download mark, which it never listed', async () => {
    const receipt = savedAs('receipt.json', unzipSync(readFileSync(zip))['SHA256SUMS.receipt.json']);
    expect((await check(receipt, { ...files, [`._${MARK}`]: 'x' })).verdict).toMatch(/^0 .*its 7 files/);
  });

  test('compares the download mark that it lists, however its colon is spelt', async () => {
    expect((await check(zip, { ...files, [MARK]: 'Other' })).files).toContain(`changed: ${MARK}`);
    expect((await check(zip, without(files, MARK))).files).toContain(`missing: ${MARK}`);
    const onWindows = { ...without(files, MARK), [MARK.replace(':', '\uf03a')]: files[MARK] };
    expect((await check(zip, onWindows)).verdict).toMatch(/^0 .*its 7 files/);
  });
});

describe('a zip of receipts from f61bf8b', () => {
  const { path: zip, files, contract } = RELEASED_ZIP;
  const altered = { ...files, 'minutes.txt': 'Other' };
  const MINUTES_RECEIPT = 'receipts/5-minutes.txt.receipt.json';
  const withAlteredList = (receipt?: string) =>
    rezipped(zip, (entries) => {
      entries.SHA256SUMS = entries.SHA256SUMS.replace(sha256('Minutes'), sha256('Other'));
      if (receipt) entries[MINUTES_RECEIPT] = receipt;
    });

  test('passes its folder, renamed or from above, and says what it cannot show', async () => {
    const result = await check(zip, { ...files, '.DS_Store': 'changed since' }, { contract });
    expect(result.verdict).toMatch(/^0 This folder is unchanged as far as these receipts show: 7 files.*expected/);
    expect(result.output).toContain('cannot show what was left out');
    expect(result.files).toEqual([
      'not compared: .DS_Store (It is a system file.)',
      'not compared: empty.txt (An empty file has no witness.)',
    ]);
    expect((await check(zip, dirname(folderWith(files)))).verdict).toMatch(/^0 /);
  });

  test('shows an iCloud stub that it lists as not compared, and lets it stand for no other file', async () => {
    const witness = signedWitness(sha256('Stub'), contract);
    holdWitness(sandbox, contract, witness);
    const listing = (stub: string) =>
      rezipped(zip, (entries) => {
        entries.SHA256SUMS += `${witness.dataHash}  board/${stub}\n`;
        entries['receipts/8-stub.receipt.json'] = receiptText(contract, witness);
      });

    const result = await check(listing('old/.offer.pdf.icloud'), { ...files, 'old/.offer.pdf.icloud': 'Stub' });
    expect(result.verdict).toMatch(/^0 This folder is unchanged.* 7 files.*3 other items were not compared/);
    expect(result.files.filter((line) => line.includes('offer'))).toEqual([
      'not compared: old/.offer.pdf.icloud (It is an iCloud stub, and not the file itself.)',
    ]);

    const evicted = { ...without(files, 'minutes.txt'), '.minutes.txt.icloud': 'Stub' };
    expect((await check(zip, evicted)).verdict).toMatch(/^2 /);
    expect((await check(listing('.minutes.txt.icloud'), evicted)).files).toContain('missing: minutes.txt');
  });

  test('reports differences, and checks one file', async () => {
    const { verdict } = await check(zip, { ...without(altered, 'old/plan.txt'), extra: 'New' });
    expect(verdict).toMatch(/^1 .*1 changed, 1 missing, 1 added and 5 unchanged/);
    expect((await check(zip, savedAs('any', 'Minutes'))).verdict).toMatch(/^0 This file was witnessed/);
    expect((await check(zip, savedAs('any', 'Other'))).verdict).toMatch(/^1 This file has no receipt/);
  });

  test('goes by the witnesses, whatever its list says', async () => {
    const edited = await check(withAlteredList(), altered);
    expect(edited.verdict).toMatch(/^1 .*6 unchanged/);
    expect(edited.files).toContain(
      'not confirmed: minutes.txt (The zip lists it, but holds no receipt for that content.)',
    );

    const lineRemoved = rezipped(
      zip,
      (entries) => void (entries.SHA256SUMS = entries.SHA256SUMS.replace(/.*minutes.*\n/, '')),
    );
    expect((await check(lineRemoved, without(files, 'minutes.txt'))).files).toContain(`missing: ${MINUTES_RECEIPT}`);

    const noList = rezipped(zip, (entries) => without(entries, 'SHA256SUMS', 'receipts/1-.DS_Store.receipt.json'));
    expect((await check(noList, files)).verdict).toMatch(/^0 /);
    expect((await check(noList, altered)).verdict).toMatch(/^1 /);
  });

  test('never passes with a forged receipt, or one from another contract', async () => {
    const forged = withAlteredList(receiptText(contract, signedWitness(sha256('Other'), contract)));
    expect((await check(forged, altered)).verdict).toMatch(/^1 Not every file is confirmed/);

    const elsewhere = signedWitness(sha256('Other'));
    holdWitness(sandbox, CONTRACT, elsewhere);
    expect((await check(withAlteredList(receiptText(CONTRACT, elsewhere)), altered)).verdict).toMatch(
      /^1 .*2 Witnium IDs/,
    );
    expect((await check(zip, files, { contract: CONTRACT })).verdict).toMatch(/^1 .*not have the expected/);
  });

  test('waits out a 429, and gives no pass where the server fails or is not understood', async () => {
    let requests = 0;
    const slowDown = { ...jsonReply({ message: 'Slow down' }, 429), headers: { 'retry-after': '1' } };
    sandbox.deviate(on('getWitness', ({ pass }) => (++requests === 3 ? slowDown : pass())));
    expect((await check(zip, files)).verdict).toMatch(/^0 /);
    expect(requests).toBe(RELEASED_ZIP.witnesses.length + 1);

    sandbox.deviate('statusUnknown');
    expect((await check(zip, files)).verdict).toMatch(/^2 /);
    sandbox.deviate(on('getWitness', refuse(503, 'Down')));
    await expect(check(zip, files)).rejects.toThrow('could not be checked');
  });
});
