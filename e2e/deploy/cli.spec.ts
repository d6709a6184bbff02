// The commands as processes: what they print, and how they exit. Their findings are tested in cli/.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import express from 'express';
import { stringify } from 'yaml';
import { staticDashboard } from '../../sandbox/site/static-dashboard.ts';
import { scratchFolder, startTestSandbox } from '../../test/support/sandbox.ts';

function cli(...args: string[]) {
  return new Promise<[unknown, string]>((resolve) => {
    execFile(process.execPath, ['--import', 'tsx', 'cli/main.ts', ...args], (error, stdout, stderr) =>
      resolve([error?.code ?? 0, stdout || stderr]),
    );
  });
}

test('check-api exits 0 on what openapi prints, 1 on differences and 2 on nonsense', async () => {
  const [, printed] = await cli('openapi');
  const lacking = JSON.parse(printed);
  delete lacking.paths['/v1/keys'];
  const results = [];
  for (const content of [printed, stringify(lacking), '{ "openapi": ']) {
    const file = join(scratchFolder(), 'openapi');
    writeFileSync(file, content);
    results.push(await cli('check-api', file));
  }
  expect(results).toEqual([
    [0, expect.stringContaining('agrees')],
    [1, expect.stringContaining('missing  POST /v1/keys (published)')],
    [2, expect.stringContaining('is not JSON or YAML')],
  ]);
});

test('on the real build, doctor exits 0 on the full sandbox and 1 on the published profile', async () => {
  for (const [profile, status] of [
    [undefined, 0],
    ['published', 1],
  ] as const) {
    const sandbox = await startTestSandbox({ profile, dashboard: staticDashboard('dist', '/dashboard/') });
    const [exit, output] = await cli('doctor', `${sandbox.origin}/dashboard/`, '--signup', 'throwaway@example.com');
    await sandbox.close();
    expect(exit, output).toBe(status);
  }
});

test('doctor prints no control character of a server’s', async () => {
  const noise = 'a\u001b[2J\r\nworks\u009b\u202e';
  const server = express()
    .get('/dashboard/config.json', (_request, response) => response.json({ [noise]: 1 }))
    .use(staticDashboard('dist', '/dashboard/'), (_request, response) => response.status(500).json({ message: noise }))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const [status, output] = await cli(
    'doctor',
    `http://127.0.0.1:${(server.address() as { port: number }).port}/dashboard/`,
  );
  server.close().closeAllConnections();
  expect([status, output]).toEqual([
    1,
    expect.stringContaining('There is no setting “a\ufffd[2J\ufffd\ufffdworks\ufffd\ufffd”.'),
  ]);
  expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
});
