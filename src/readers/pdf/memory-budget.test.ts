import { expect, test } from 'vitest';
import { spend, withinBudget } from './memory-budget.ts';

const MIB = 2 ** 20;

test('each page has a budget of its own, and one that exceeds it is refused even if pdf.js hides the error', async () => {
  for (let page = 1; page <= 20; page++) await withinBudget(async () => spend(200 * MIB));
  const pageThatHidesErrors = withinBudget(async () => {
    spend(200 * MIB);
    await Promise.resolve()
      .then(() => spend(200 * MIB))
      .catch(() => undefined);
  });
  await expect(pageThatHidesErrors).rejects.toThrow('too large or too complex');
});
