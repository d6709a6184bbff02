import { base32crockford } from '@scure/base';
import { combine } from 'shamir-secret-sharing';
import { withKeys } from '../src/vault/secrets/boxes.ts';
import { randomEmail } from '../test/support/sandbox.ts';
import { openWith } from '../test/support/vectors.ts';
import { expect, SIGNED_OUT, test } from './support/fixtures.ts';
import * as steps from './support/steps.ts';
import { dumpStored, dumpWebStorage } from './support/storage.ts';
import { addShare, makeKits, saveKits } from './support/team.ts';

const { button } = steps;

/** Case, separators and URL escapes are taken out of both sides, so one needle covers many spellings. */
const squash = (text: string) => text.toLowerCase().replace(/%(2b|2f|3d|2c|20|22)|[^a-z0-9]/g, '');

function encodings(bytes: Buffer) {
  // Inside a longer value, base64 has three alignments; the symbols at the edges depend on the neighbours.
  const base64 = [0, 1, 2].map((shift) =>
    Buffer.concat([Buffer.alloc(shift), bytes])
      .toString('base64')
      .slice(4, -4),
  );
  const indexed = JSON.stringify(new Uint8Array(bytes));
  return [bytes.toString('hex'), ...base64, bytes.join(), indexed, base32crockford.encode(bytes).slice(0, -1)].map(
    squash,
  );
}

function leaks(secrets: Buffer[], places: (string | Buffer)[]) {
  const raw = Buffer.concat(
    places.flatMap((place) => (typeof place === 'string' ? [Buffer.from(place), Buffer.from(place, 'latin1')] : place)),
  );
  const text = squash(places.join('\n'));
  return secrets.filter((secret) => raw.includes(secret) || encodings(secret).some((needle) => text.includes(needle)));
}

test('no private key, PRF output, vault code, share or shares’ secret is in any request, storage, console line or download', async ({
  page,
  context,
  newOrg,
  errors,
}) => {
  errors.allow(SIGNED_OUT);
  const seen: Promise<string | Buffer>[] = [];
  const note = (value: string | Buffer | Promise<string>) => seen.push(Promise.resolve(value));
  context.on('request', (request) => {
    note(request.url());
    note(request.postDataBuffer() ?? '');
    note(JSON.stringify(request.headers()));
  });
  context.on('console', (message) => note(message.text()));
  page.on('framenavigated', (frame) => note(frame.url()));

  const prfOutputs: Buffer[] = [];
  await context.exposeFunction('sawPrf', (bytes: number[]) => prfOutputs.push(Buffer.from(bytes)));
  await context.exposeFunction('sawWrite', note);
  await context.addInitScript(() => {
    const spy = window as never as Record<string, (value: unknown) => void>;
    const results = Reflect.get(PublicKeyCredential.prototype, 'getClientExtensionResults');
    PublicKeyCredential.prototype.getClientExtensionResults = function () {
      const first = results.call(this).prf?.results?.first;
      if (first) spy.sawPrf([...new Uint8Array(first as ArrayBuffer)]);
      return results.call(this);
    };
    // Catches what is written and removed again between two looks.
    for (const [owner, method] of [
      [Storage.prototype, 'setItem'],
      [IDBObjectStore.prototype, 'put'],
      [IDBObjectStore.prototype, 'add'],
      [BroadcastChannel.prototype, 'postMessage'],
    ] as const) {
      const original = Reflect.get(owner, method);
      Reflect.set(owner, method, function (this: unknown, ...values: unknown[]) {
        spy.sawWrite(JSON.stringify(values));
        return original.apply(this, values);
      });
    }
  });

  await steps.addAuthenticator(page);
  const email = randomEmail();
  await page.goto('signup');
  const { codes, file } = await steps.signUp(page, email, { passkey: true });
  note(await dumpWebStorage(page));
  await page.goto('restore');
  await steps.restore(page, file.path, codes[0]);
  await expect(steps.heading(page, 'Keys restored')).toBeVisible();
  await page.goto('login');
  await steps.signIn(page, email, codes[0]);
  await expect(steps.alertOf(page)).toContainText('It was not sent');
  await steps.verifyAndSignIn(page, email);

  const agent = await newOrg.openRequest(page);
  await button(page, 'Approve').click();
  await steps.finishAtAgent(page, agent);
  await page.goto('witnesses');
  await page.getByLabel('File to witness').setInputFiles(steps.asFile('minutes'));
  await button(page, 'Witness file').click();
  await steps.unlockWith(page, codes[2]);
  await expect(page.getByText('is witnessed')).toBeVisible();

  const record = JSON.parse(file.text);
  const keys = await withKeys(await openWith(record, codes[0]), async (open) =>
    Object.values(open).map((bytes) => Buffer.from(bytes)),
  );
  await page.goto('keys');
  await button(page, 'Add a key').click();
  await page.getByLabel('Public key').fill(keys[1].toString('hex'));
  await button(page, 'Add key').click();
  await expect(steps.alertOf(page)).toContainText('private keys');
  await page.goto('keys/log');
  const log = await steps.downloaded(page, button(page, 'Export JSON'));

  note(JSON.stringify(await dumpStored(page)));
  await page.goto('backup');
  await makeKits(page, codes[0]);
  const kits = await saveKits(page);
  await button(page, 'Continue').click();
  await page.getByLabel('Kits', { exact: true }).setInputFiles(kits[0].path);
  await addShare(page, kits[1].share);
  await expect(page.getByText('The kits work')).toBeVisible();
  await button(page, 'Sign out').click();
  await steps.signIn(page, email, kits[0].share);
  await expect(steps.alertOf(page)).toContainText('It was not sent');
  // Once over the stored vault, and once with none, where the kit's own record is the one to be stored.
  const laterFiles: string[] = [];
  for (const overStored of [true, false]) {
    if (!overStored) await page.evaluate(() => indexedDB.deleteDatabase('witnium-dashboard'));
    await page.goto('restore');
    await button(page, 'Type a kit’s share').click();
    await addShare(page, kits[1].share);
    await page.getByLabel('Recovery file').setInputFiles(kits[2].path);
    if (overStored) await button(page, 'Go on with new codes').click();
    codes.push(...(await steps.saveCodes(page)));
    laterFiles.push((await steps.proveFile(page)).text);
  }

  const points = kits.map(({ share }) => base32crockford.decode(share.slice(3).replaceAll('-', '')).slice(3, 21));
  const shares = kits.map(({ share }, at) => [
    Buffer.from(share),
    Buffer.from(share.slice(3)),
    Buffer.from(points[at]),
  ]);
  const sharesSecret = Buffer.from(await combine(points));
  const codeBytes = codes.map((code) =>
    Buffer.from(base32crockford.decode(code.slice(3).replaceAll('-', '')).subarray(0, 17)),
  );
  const secrets = [
    ...keys,
    ...prfOutputs,
    ...codeBytes,
    ...codes.map((code) => Buffer.from(code)),
    ...shares.flat(),
    sharesSecret,
  ];
  const stored = [
    JSON.stringify(await dumpStored(page)),
    await dumpWebStorage(page),
    JSON.stringify(await context.cookies()),
  ];
  const places = [
    ...(await Promise.all(seen)),
    ...stored,
    file.name,
    file.text,
    log.text,
    ...laterFiles,
    ...kits.map(({ name }) => name),
  ];
  expect(prfOutputs.length).toBeGreaterThan(1);
  expect(leaks(secrets, places)).toEqual([]);
  // A kit holds its own share, and no other secret.
  for (const [at, { text }] of kits.entries()) expect(leaks(secrets, [text])).toEqual(shares[at].slice(0, 2));

  // The search itself works: it finds a public key that is there, and each kind of secret once planted.
  expect(leaks([Buffer.from(record.ownerPublicKey, 'hex')], places)).toHaveLength(1);
  const planted = [
    `x${Buffer.concat([Buffer.of(1), keys[1]]).toString('base64url')}`,
    JSON.stringify([...prfOutputs[0]]),
    codes[1].toLowerCase(),
  ];
  expect(leaks([keys[1], prfOutputs[0], codeBytes[1]], planted)).toHaveLength(3);
});
