import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { COSTLY_OPENAPI } from '../test/support/costly-openapi.ts';
import { scratchFolder } from '../test/support/sandbox.ts';
import { measureCommand } from './command.ts';

function measure(content: string) {
  const file = join(scratchFolder(), 'openapi');
  writeFileSync(file, content);
  return measureCommand(['check-api', file]);
}

test('check-api answers each costly file within 5 s and 300 MiB', () => {
  const cases = {
    'an empty description': [() => 'openapi: 3.0.3\npaths: {}', /^missing/m] as const,
    ...COSTLY_OPENAPI,
  };
  for (const [name, [content, answer]] of Object.entries(cases)) {
    const { output, seconds, mebibytes } = measure(content());
    console.log(`check-api, ${name}: ${seconds.toFixed(1)} s, ${mebibytes.toFixed(0)} MiB in all`);
    expect.soft(output, name).toMatch(answer);
    expect.soft(seconds, name).toBeLessThan(5);
    expect.soft(mebibytes, name).toBeLessThan(300);
  }
});
