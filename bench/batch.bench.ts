import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { z } from 'zod';
import { dropPaths } from '../e2e/support/drop-paths.ts';
import { expect, test } from '../e2e/support/fixtures.ts';
import type { Org } from '../e2e/support/org.ts';
import { button, downloaded } from '../e2e/support/steps.ts';
import { CONCURRENCY } from '../src/lib/concurrency.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { addProbe, report, timeClick, watchChoice } from './figures.ts';
import { watchMemory } from './memory.ts';

test.use({ actionTimeout: 120_000 });

/** Only the three requests per file, and the native signature without which the second would be refused. */
function bareRequests(page: Page, org: Org, authorization: string, files: number) {
  const given = {
    path: `/v5/contracts/${org.address}/witnesses`,
    hashes: Array.from({ length: files }, randomHash),
    pkcs8: [...Buffer.from(org.signing.privateKey.replace(/-.*-/g, ''), 'base64')],
    signerPublicKey: org.signing.publicKey,
    lanes: CONCURRENCY,
    authorization,
  };
  return page.evaluate(async ({ path, hashes, pkcs8, signerPublicKey, lanes, authorization }) => {
    const key = await crypto.subtle.importKey('pkcs8', new Uint8Array(pkcs8), 'Ed25519', false, ['sign']);
    async function post(step: string, body?: object) {
      const headers = {
        authorization,
        'Idempotency-Key': crypto.randomUUID(),
        ...(body && { 'Content-Type': 'application/json' }),
      };
      const response = await fetch(`${path}/${step}`, { method: 'POST', headers, body: JSON.stringify(body) });
      if (!response.ok) throw new Error(`${step} answered ${response.status}`);
      return response.json();
    }
    async function lane() {
      for (let dataHash; (dataHash = hashes.pop());) {
        const { intentId, payload } = await post('propose', { dataHash, signerPublicKey });
        const signed = new Uint8Array(await crypto.subtle.sign('Ed25519', key, new TextEncoder().encode(payload)));
        const signature = Array.from(signed, (byte) => byte.toString(16).padStart(2, '0')).join('');
        await post(`${intentId}/sign`, { signerPublicKey, signature });
        await post(`${intentId}/finalize`);
      }
    }
    const start = performance.now();
    await Promise.all(Array.from({ length: lanes }, lane));
    return performance.now() - start;
  }, given);
}

// On a long list each file is also looked up by itself, to see whether it has a witness already.
for (const [files, how, earlier] of [
  [1000, 'dropped', 0],
  [1000, 'picked', 10_000],
  [10_000, 'picked', 0],
] as const) {
  test(`${files} files of 100 kB ${how}, after ${earlier} witnesses`, async ({
    page,
    browser,
    org,
    sandbox: { db },
  }, testInfo) => {
    test.slow(files > 1000);
    const insert = "INSERT INTO witnesses VALUES (?, ?, ?, '', ?, '', 'finalized', 0, ?)";
    db.transaction(() => {
      for (let position = 1; position <= earlier; position++)
        db.run(insert, randomHash(), org.address, randomHash(), org.signing.publicKey, position);
    });
    const folder = testInfo.outputPath('files');
    mkdirSync(folder, { recursive: true });
    for (let index = 0; index < files; index++) writeFileSync(join(folder, `${index}.bin`), randomBytes(100_000));
    await addProbe(page);
    const [list] = await Promise.all([
      page.waitForRequest('**/v5/**'),
      page.goto('witnesses', { waitUntil: 'networkidle' }),
    ]);

    const peakRise = await watchMemory(browser);
    const watch = await watchChoice(page, 'Ready:');
    if (how === 'dropped') await dropPaths(page.getByLabel('File to witness'), [folder]);
    else await page.getByLabel('Folder to seal').setInputFiles(folder);
    const reading = await watch.evaluate(({ shownAfter }) => shownAfter);
    const asking = await timeClick(page, `Witness ${files} files`, 'will sign');
    await page.getByLabel('Vault code').fill(org.code);
    const witnessing = await timeClick(page, 'Unlock and witness', `All ${files} files are witnessed`);
    await downloaded(page, button(page, 'Download all receipts'));
    const [memory, tasks] = [peakRise(), await watch.evaluate(({ longestTasks }) => longestTasks())];
    const counting = 'SELECT count(DISTINCT dataHash) AS files, count(*) AS rows FROM witnesses WHERE contract = ?';
    expect(db.get(z.object({ files: z.number(), rows: z.number() }), counting, org.address)).toEqual({
      files: earlier + files,
      rows: earlier + files,
    });

    // Second, so that a warm server and page favour the baseline.
    const bare = await bareRequests(page, org, list.headers().authorization, files);
    rmSync(folder, { recursive: true });

    const name = `${files} files ${how} after ${earlier} witnesses`;
    report(`${name}, chosen to summary`, [reading], 'ms');
    report(`${name}, unlock to done`, [witnessing], 'ms');
    report(`${name}, bare requests, ${CONCURRENCY} at a time`, [bare], 'ms');
    report(`${name}, ratio (budget ${earlier ? 1.6 : 1.4})`, [(reading + asking + witnessing) / bare], 'times', 2);
    report(`${name}, extra memory (budget ${files > 1000 ? 300 : 200})`, [memory], 'MiB');
    report(`${name}, longest task over 50 ms once the page has the files (budget 100)`, [tasks.after], 'ms');
    report(`${name}, the browser's own work before it hands them over`, [tasks.before], 'ms');
  });
}
