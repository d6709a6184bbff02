import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  CODES,
  expected,
  openWith,
  outcomeOf,
  SEED,
  SEEDS,
  seedsIn,
  vectorRecord,
} from '../../../test/support/vectors.ts';
import { CODE as CODE_FORMAT, findValue } from './checksummed-text.ts';
import { containsCode, formatCode, newCode, readCode, resemblesCode } from './codes.ts';

const [CODE] = CODES;
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

test.each(expected.codes)('the bytes $bytes are written as $code', async ({ bytes, code }) => {
  expect(await formatCode(Buffer.from(bytes, 'hex'))).toBe(code);
});

test.each(
  Object.entries({
    'lower case': CODE.toLowerCase(),
    'a pasted newline': ` ${CODE}\r\n`,
    'no prefix': CODE.slice(3),
    'no dashes': CODE.replaceAll('-', ''),
    'spaces for dashes': CODE.replaceAll('-', '\u00a0'),
    'long-vowel marks for dashes': CODE.replace('-', 'ｰ').replaceAll('-', 'ー'),
    'typographic dashes': CODE.replace('-', '–').replace('-', '—').replace('-', '−').replace('-', '‑'),
    quotes: `“${CODE}”`,
    'invisible characters': `\ufeff\u202a${CODE.replaceAll('-', '\u200b\u00ad')}\u202c`,
    'full width': CODE.replace(/./g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0)),
    'letters for digits': CODE.replaceAll('0', 'O').replace('1', 'l').replace('1', 'I'),
    'a note after it': `${CODE} (in the safe)`,
    'a label before it': `Vault code 1: ${CODE}`,
    'all three as copied': CODES.join('\n'),
    'the whole saved file': `WitniumChain vault codes\r\n\r\n${CODES.join('\r\n')}\r\n\r\nOrganisation: Exämple`,
  }),
)('a code with %s opens the vault', async (_name, text) => {
  expect(await seedsIn(await openWith(vectorRecord(), text))).toEqual(SEEDS);
});

test('a code whose own symbols start with WV is read with and without the prefix', async () => {
  const code = await formatCode(Uint8Array.of(0b1110_0110, 0b1100_0000, ...new Uint8Array(15)));
  expect(code).toMatch(/^WV-WV/);
  expect([await outcomeOf(readCode(code)), await outcomeOf(readCode(code.slice(3)))]).toEqual(['ok', 'ok']);
});

test('every single mistyped symbol of a code is caught', async () => {
  const symbols = CODE.slice(3).replaceAll('-', '');
  const typos = symbols.split('').flatMap((right, at) =>
    ALPHABET.replace(right, '')
      .split('')
      .map((wrong) => symbols.slice(0, at) + wrong + symbols.slice(at + 1)),
  );
  expect(typos).toHaveLength(32 * 31);
  expect(await Promise.all(typos.map((typo) => findValue(CODE_FORMAT, typo)))).toEqual(typos.map(() => undefined));
  expect(await Promise.all(typos.map(containsCode))).not.toContain(false);
});

test('a code or share with slips in it is known for one however it is written, and a password is not', async () => {
  const slips = [CODE, `WS${CODE.slice(2)}-7Q2M-X9KD`].flatMap((text) => [
    text.replace('0', '9'),
    text.replace('0', 'U').replace('G', 'H'),
    text.replace('4', ''),
    text.replace('4', '44'),
  ]);
  const spellings = slips.flatMap((text) => [
    text,
    `my code: ${text}`,
    text.slice(3),
    text.toLowerCase().replaceAll('-', ''),
    text.slice(3).replaceAll('-', ''),
    text.replaceAll('-', ' ').replaceAll('0', 'o'),
  ]);
  for (const text of spellings) expect(await containsCode(text), text).toBe(true);
  for (const password of [
    'correct horse battery staple 2024 again',
    'tree-lamp-fish-moon-desk-rain-gold-ship',
    'wsQ7rT2mXk9PzB4vNc8HdJ3fGy6AeK5s',
    '9e107d9d372bb6826bd81d3542a419d6',
    '550e8400-e29b-41d4-a716-446655440000',
    'huvgy3-kyzzeb-4qaxmo',
    'WS-prod-east-001',
  ]) {
    expect(await containsCode(password), password).toBe(false);
  }
});

test('one mistyped symbol in any code is traced to its group', async () => {
  const typo = fc.record({
    secret: fc.uint8Array({ minLength: 17, maxLength: 17 }),
    at: fc.nat(31),
    shift: fc.integer({ min: 1, max: 31 }),
  });
  await fc.assert(
    fc.asyncProperty(typo, async ({ secret, at, shift }) => {
      const symbols = (await formatCode(secret)).slice(3).replaceAll('-', '').split('');
      symbols[at] = ALPHABET[(ALPHABET.indexOf(symbols[at]) + shift) % 32];
      await expect(readCode(`WV-${symbols.join('')}`)).rejects.toThrow(`group ${Math.floor(at / 4) + 1} of 8`);
    }),
    { seed: SEED, numRuns: 30 },
  );
});

test('a typo, a short code, a sign-in code and another vault’s code each get their own answer', async () => {
  const texts = [CODE.replace('0410', '9999'), CODE.slice(0, -5), '', '012 345', '7e756-65b22', await newCode()];
  const outcomes = await Promise.all(texts.map((text) => outcomeOf(openWith(vectorRecord(), text))));
  expect(outcomes).toEqual(['typo', 'typo', 'typo', 'not-a-vault-code', 'not-a-vault-code', 'wrong-code']);
});

test('even part of a vault code is known for one, and a sign-in code is not', () => {
  expect([CODE, CODE.slice(3), CODE.slice(0, 12), CODE.replace('0', '9')].map(resemblesCode)).not.toContain(false);
  expect(['012345', '7e756-65b22', 'WV3K9-ABCDE', 'abcd-efgh-ijkl-mnop'].map(resemblesCode)).not.toContain(true);
});

test('no mutation of a code gives an uncaught error, or opens other keys', async () => {
  const edits = fc.array(fc.tuple(fc.nat(45), fc.nat(6), fc.string({ unit: 'binary', maxLength: 3 })), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const text = changes.reduce((code, [at, cut, insert]) => code.slice(0, at) + insert + code.slice(at + cut), CODE);
      expect(['ok', 'typo', 'not-a-vault-code']).toContain(await outcomeOf(openWith(vectorRecord(), text)));
    }),
    { seed: SEED, numRuns: 500 },
  );
});
