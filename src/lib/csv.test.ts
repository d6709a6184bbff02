import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../../test/support/vectors.ts';
import { csv } from './csv.ts';

test('plain text is only quoted', () => {
  expect(
    csv(
      ['a', 'b'],
      [
        ['Say "hi", twice', 7],
        [null, 'x-y'],
      ],
    ),
  ).toBe('\ufeffa,b\r\n"Say ""hi"", twice","7"\r\n"","x-y"\r\n');
});

test('no cell starts a formula, whichever separator splits the file', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@;,|\t\n\r" a1＝'.split('')) });
  fc.assert(
    fc.property(text, (name) => {
      const cells = csv(['a', 'b'], [['x', name]]).split(/[,;|\t\r\n]/);
      expect(cells.filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
    }),
    { seed: SEED, numRuns: 1000, examples: [['Helper;=1+1;']] },
  );
});
