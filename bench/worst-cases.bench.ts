// Files that are small on disk and huge in work. Each must be answered within 5 s and 300 MiB, with the page alive.
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Page, TestInfo } from '@playwright/test';
import { zipSync } from 'fflate';
import { expect, SIGNED_OUT, test } from '../e2e/support/fixtures.ts';
import { encoded, turnedByExif } from '../e2e/support/pictures.ts';
import { asFile } from '../e2e/support/steps.ts';
import { signText } from '../sandbox/chain/ed25519.ts';
import { drawn, greyAt } from '../src/readers/picture/grey.ts';
import { deflatedStream, pdfOf, pdfOfJpeg, pdfStream, storedPdf } from '../test/support/pdfs.ts';
import { finderPatterns, greyOf, pngOf, pngOfRows, releasedSheet } from '../test/support/photo.ts';
import { RELEASED } from '../test/support/released-receipt.ts';
import { V2_TEXT, vectorRecord } from '../test/support/vectors.ts';
import { deflateBomb, emptyDeflateStream, handMadeZip, sealListing, zipOfLongNames } from '../test/support/zips.ts';
import { addProbe, report } from './figures.ts';
import { watchMemory } from './memory.ts';

type MakeFile = (page: Page) => string | Buffer | Promise<Buffer>;

const white = (width: number, height: number) => pngOf(drawn(width, height, () => 255));
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const recordWith = (member: string) => JSON.stringify(vectorRecord()).replace('{', `{"extra":${member},`);
const picturePage = (picture: string) => pdfOf(pdfStream('', '595 0 0 842 0 0 cm /X4 Do'), [picture]);
const padded = (picture: Buffer) => Buffer.concat([picture, Buffer.alloc(1e6)]);

function sheetAt300Dpi() {
  const sheet = greyOf(releasedSheet.png());
  return pngOf(drawn(2480, 3508, (x, y) => greyAt(sheet, x / 1.5, y / 1.5)));
}

/** Each form draws the next one ten times, so eight of them make a hundred million drawings. */
function nestedForms() {
  const form = (content: string) => pdfStream('/Subtype /Form /BBox [0 0 9 9]', content);
  const forms = Array.from({ length: 8 }, (_, index) => form(`/X${index + 5} Do `.repeat(10)));
  return pdfOf(pdfStream('', '/X4 Do'), [...forms, form('0 0 1 1 re f')]);
}

const FILES: [name: string, make: MakeFile, answer: string][] = [
  [
    'a full backup with a history of 64 MiB',
    () => {
      const entries = {
        'witnium-recovery.json': Buffer.from(V2_TEXT),
        'witnium-signing-log.json': Buffer.alloc(2 ** 26),
      };
      return Buffer.from(zipSync(entries, { level: 0 }));
    },
    vectorRecord().account!.orgName!,
  ],
  ['a zip that unpacks to 1 GB', () => handMadeZip({ name: 'a.json', packed: deflateBomb(1000) }), 'unpacks to more'],
  [
    'a zip whose entries share one empty stream',
    () => handMadeZip({ name: 'a.json', packed: emptyDeflateStream(5e5), listings: 9000 }),
    'zip is damaged',
  ],
  ['1 MB of lines that end in U+2028', () => `1/2\n${'a\u2028'.repeat(260_000)}"`, 'not a Witnium'],
  ['1 MB of nested arrays', () => recordWith(`[${Array(250).fill(nested(2000)).join()}]`), 'too large'],
  [
    'a mail of a million empty lines',
    () => `Content-Type: text/plain; format=flowed\nContent-Transfer-Encoding: quoted-printable\n${'\n'.repeat(1e6)}{`,
    'not a Witnium',
  ],
  [
    '1 MB of records that never end',
    () => `${'{"type":"witnium-recovery",'.repeat(12)}<p>=\n${'“a”, \n'.repeat(95_000)}}`,
    'too large',
  ],
  [
    'a 35-byte GIF with a frame of 16,000² pixels',
    () => Buffer.from('47494638396101000100800000000000ffffff2c00000000803e803e0002024401003b', 'hex'),
    'megapixels',
  ],
  [
    'a 10,000 × 1,000 JPEG turned by EXIF',
    async (page) => turnedByExif(await encoded(page, white(10_000, 1000), 'image/jpeg')),
    'No QR code',
  ],
  [
    'a GIF with a frame of 10,000² pixels, padded to 1 MB',
    () => padded(Buffer.from('47494638396101000100800000000000ffffff2c00000000102710270002024401003b', 'hex')),
    'megapixels',
  ],
  ['a blank PNG of 40 megapixels', () => white(8000, 5000), 'No QR code'],
  ['a blank grey PNG of 100 megapixels', () => white(10_000, 10_000), 'No QR code'],
  ['a PNG full of QR corner squares', () => pngOf(finderPatterns(4000, 2)), 'in this picture'],
  ['a PNG of a few thousand corner squares', () => pngOf(finderPatterns(2000, 6)), 'in this picture'],
];

const PDFS: typeof FILES = [
  ['a PDF whose page unpacks to 1 GB', () => pdfOf(deflatedStream('', deflateBomb(1000))), 'too complex'],
  [
    'a PDF with one path of ten million lines',
    () => pdfOf(deflatedStream('', deflateBomb(80, '10 10 l '))),
    'too complex',
  ],
  ['a PDF header and 39 MB of zeros', () => Buffer.concat([Buffer.from('%PDF-1.4\n'), Buffer.alloc(39e6)]), 'damaged'],
  [
    'a PDF of one object and 39 MB of zeros',
    () => Buffer.concat([Buffer.from('%PDF-1.4\n1 0 obj<<>>endobj\nx\n'), Buffer.alloc(39e6)]),
    'too complex',
  ],
  ['a PDF of forms within forms', nestedForms, 'too complex'],
  [
    'a PDF with a picture of 30,000² pixels',
    () =>
      picturePage(
        deflatedStream(
          '/Subtype /Image /Width 30000 /Height 30000 /ColorSpace /DeviceGray /BitsPerComponent 8',
          deflateBomb(900),
        ),
      ),
    'too complex',
  ],
  ['a PDF of 1,000 empty pages', () => pdfOf(pdfStream('', ''), [], 1000), 'first 20 pages'],
  [
    'a colour A4 scan at 300 dpi',
    async (page) => pdfOfJpeg(await encoded(page, sheetAt300Dpi(), 'image/jpeg'), { width: 2480, height: 3508 }),
    'Keys of',
  ],
  ['a black-and-white A4 scan at 600 dpi', () => storedPdf('scan-ccitt'), 'Keys of'],
];

/** The clock runs from picking the file, so it includes loading the worker, until the page shows the answer. */
async function measure(
  page: Page,
  label: string,
  content: string | Buffer,
  answer: string,
  testInfo: TestInfo,
  maxMiB = 300,
) {
  const path = testInfo.outputPath('picked');
  writeFileSync(path, content);
  const timing = await page.evaluateHandle((text) => {
    // The scripts inside recover.html hold every message, which the probe would take for the answer.
    for (const script of document.querySelectorAll('body script')) script.remove();
    probe.longestTask = 0;
    let picked = 0;
    addEventListener('change', () => (picked = performance.now()), true);
    return { done: probe.shownAt(text).then((shown) => shown - picked) };
  }, answer);
  const peakRise = await watchMemory(page.context().browser()!);
  await page.getByLabel(label, { exact: true }).setInputFiles(path);
  const time = await timing.evaluate(({ done }) => done);
  const [memory, longestTask] = [peakRise(), await page.evaluate(() => probe.longestTask)];
  report(`${testInfo.title}, picked to answer shown`, [time], 'ms');
  report(`${testInfo.title}, peak memory rise`, [memory], 'MiB');
  report(`${testInfo.title}, longest task over 50 ms`, [longestTask], 'ms');
  // Memory is measured on Linux only.
  expect.soft(memory || 0).toBeLessThan(maxMiB);
  expect.soft(longestTask).toBeLessThan(1000);
  return time;
}

test.describe.configure({ timeout: 120_000 });
test.beforeEach(({ page, errors }) => {
  errors.allow(SIGNED_OUT);
  return addProbe(page);
});

for (const [place, address, cases] of [
  ['Restore', 'restore', [...FILES, ...PDFS]],
  ['recover.html', pathToFileURL('dist/recover.html').href, FILES],
] as const) {
  for (const [name, make, answer] of cases) {
    test(`${place}, ${name}`, async ({ page }, testInfo) => {
      const content = await make(page);
      await page.goto(address, { waitUntil: 'networkidle' });
      expect(await measure(page, 'Recovery file', content, answer, testInfo)).toBeLessThan(5000);
    });
  }
}

// Cameras write such files, and the browser unpacks them whole. So this one is over the budget for memory.
test('Restore, a JPEG of 100 megapixels, padded to 1 MB', async ({ page }, testInfo) => {
  const photo = padded(await encoded(page, white(10_000, 10_000), 'image/jpeg'));
  await page.goto('restore', { waitUntil: 'networkidle' });
  expect(await measure(page, 'Recovery file', photo, 'No QR code', testInfo, 550)).toBeLessThan(5000);
});

// The page asks first, because this too is over the budget for memory.
test('Restore, a WebP of 100 megapixels, opened after agreeing', async ({ page }, testInfo) => {
  const scan = await encoded(page, white(10_000, 10_000), 'image/webp');
  await page.goto('restore', { waitUntil: 'networkidle' });
  page.once('dialog', (question) => question.accept());
  expect(await measure(page, 'Recovery file', scan, 'No QR code', testInfo, 550)).toBeLessThan(5000);
});

// Its rows come to 300 MB, and inflating them takes most of the time. So this one is over the budget for time.
test('Restore, a colour PNG of 100 megapixels', async ({ page }, testInfo) => {
  const png = pngOfRows({ width: 10_000, height: 10_000, bits: 8, colourType: 2 }, Buffer.alloc(30_001 * 10_000));
  await page.goto('restore', { waitUntil: 'networkidle' });
  expect(await measure(page, 'Recovery file', png, 'No QR code', testInfo)).toBeLessThan(10_000);
});

function zipOfReceipts(entries: number, level: 0 | 6) {
  const receipt = readFileSync(RELEASED.receiptPath);
  const names = Array.from({ length: entries }, (_, index) => `${index}.receipt.json`);
  return Buffer.from(zipSync(Object.fromEntries(names.map((name) => [name, receipt])), { level }));
}

for (const [name, make, answer] of [
  [
    'a zip that unpacks to 1 GB',
    () => handMadeZip({ name: 'a.receipt.json', packed: deflateBomb(1000) }),
    'unpacks to more',
  ],
  ['a zip of 25,000 stored receipts', () => zipOfReceipts(25_000, 0), 'no receipt in the zip'],
  ['a zip of 25,000 compressed receipts', () => zipOfReceipts(25_000, 6), 'no receipt in the zip'],
  ['a zip of 65,000 entries', () => zipOfReceipts(65_000, 0), 'more files than'],
  ['a seal whose list is one line of 31 MiB', () => sealListing(1, 31 * 2 ** 20), 'too long to check'],
  ['a seal that lists 20,001 files', () => sealListing(20_001, 10), 'too long to check'],
  ['a seal with the longest list that is read', () => sealListing(20_000, 750), 'This zip is incomplete'],
  ['a zip of 60 MB of long names', zipOfLongNames, 'more files than'],
] as const) {
  test(`Check, ${name}`, async ({ page }, testInfo) => {
    const content = make();
    await page.goto('check', { waitUntil: 'networkidle' });
    await page.getByLabel('File to check').setInputFiles(asFile('Never witnessed'));
    expect(await measure(page, 'Receipt', content, answer, testInfo)).toBeLessThan(5000);
  });
}

const HISTORY = '{"type":"witnium-signing-log","version":1,"entries":';

for (const [name, make] of [
  ['60 MB of random bytes', () => randomBytes(60e6)],
  ['60 MB of random bytes after a sound start', () => Buffer.concat([Buffer.from(HISTORY), randomBytes(60e6)])],
  ['60 MB of empty objects', () => `${HISTORY}[${'{},'.repeat(20e6)}{}]}`],
] as const) {
  test(`History, ${name}`, async ({ page, org: _signedIn }, testInfo) => {
    await page.goto('keys/log', { waitUntil: 'networkidle' });
    expect(await measure(page, 'History to import', make(), 'Nothing was imported', testInfo)).toBeLessThan(5000);
  });
}

test('History, 10,000 sound entries', async ({ page, org }, testInfo) => {
  const { publicKey: ownerPublicKey, privateKey } = org.owner;
  const entries = Array.from({ length: 10_000 }, (_, nonce) => {
    const message = JSON.stringify({
      op: 1,
      contract: `0x${'ab'.repeat(20)}`,
      nonce,
      newKey: randomBytes(32).toString('hex'),
    });
    const signature = signText(privateKey, message);
    return { time: new Date().toISOString(), purpose: 'Add a key', agent: null, ownerPublicKey, message, signature };
  });
  const history = JSON.stringify({ type: 'witnium-signing-log', version: 1, ownerPublicKey, entries }, null, 2);
  await page.goto('keys/log', { waitUntil: 'networkidle' });
  await Promise.all([
    measure(page, 'History to import', history, 'Imported 10', testInfo),
    expect(page.getByText(/00 of 10,?000/)).toBeVisible(),
  ]);
});
