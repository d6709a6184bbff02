import { truncateSync } from 'node:fs';
import { expect, test } from '../e2e/support/fixtures.ts';
import { savedAs } from '../test/support/evidence.ts';
import { RELEASED } from '../test/support/released-receipt.ts';
import { sealListing, zipOfLongNames } from '../test/support/zips.ts';
import { measureCommand } from './command.ts';

function receiptOf8GB() {
  const path = savedAs('receipt.json', '');
  truncateSync(path, 8e9);
  return path;
}

const CASES = [
  ['a receipt of 8 GB', receiptOf8GB, 'larger than 64 MiB'],
  ['a zip of 60 MB of long names', () => savedAs('seal.zip', zipOfLongNames()), 'more files than'],
  ['a list of one line of 31 MiB', () => savedAs('seal.zip', sealListing(1, 31 * 2 ** 20)), 'too long to check'],
  ['the longest list that is read', () => savedAs('seal.zip', sealListing(20_000, 750)), 'This zip is incomplete'],
] as const;

test('verify-receipt answers each costly file within 5 s and 300 MiB', ({ sandbox }) => {
  for (const [name, make, answer] of CASES) {
    const args = ['verify-receipt', make(), RELEASED.filePath, '--server', sandbox.origin];
    const { output, seconds, mebibytes } = measureCommand(args);
    console.log(`verify-receipt, ${name}: ${seconds.toFixed(1)} s, ${mebibytes.toFixed(0)} MiB in all`);
    expect.soft(output, name).toContain(answer);
    expect.soft(seconds, name).toBeLessThan(5);
    expect.soft(mebibytes, name).toBeLessThan(300);
  }
});
