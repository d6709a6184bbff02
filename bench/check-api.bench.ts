import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { COSTLY_OPENAPI } from '../test/support/costly-openapi.ts';
import { scratchFolder } from '../test/support/sandbox.ts';

const PRINT_PEAK_MEMORY = `process.on('exit', () => console.error('peak kB ' + process.resourceUsage().maxRSS))`;

/** Runs the command as a process of its own. The figures include Node's start and the compiling of the source. */
function measure(content: string) {
  const file = join(scratchFolder(), 'openapi');
  writeFileSync(file, content);
  const imports = ['--import', 'tsx', '--import', `data:text/javascript,${encodeURIComponent(PRINT_PEAK_MEMORY)}`];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [...imports, 'cli/main.ts', 'check-api', file], {
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1000;
  return { output: stdout + stderr, seconds, mebibytes: Number(/peak kB (\d+)/.exec(stderr)?.[1]) / 1024 };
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
