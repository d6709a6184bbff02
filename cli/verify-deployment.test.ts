import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { staticDashboard } from '../sandbox/site/static-dashboard.ts';
import { editingHeaders, smallBuild } from '../test/support/small-build.ts';
import { verifyDeployment } from './verify-deployment.ts';

const CSP = 'Content-Security-Policy';

async function served(change = (_response, _path) => {}) {
  const build = smallBuild();
  const server = express()
    .use(editingHeaders(change), staticDashboard(build.folder, '/dashboard/'))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/dashboard/`;
  return { ...build, url, verify: () => verifyDeployment(url, build.sums) };
}

test('the sandbox sends the best copy that the client takes', async () => {
  const { url, files } = await served();
  for (const [accepted, encoding, suffix] of [
    ['gzip, deflate, br', 'br', '.br'],
    ['br;q=0, gzip', 'gzip', '.gz'],
    ['identity', null, ''],
  ]) {
    const response = await fetch(`${url}assets/app-1.js`, { headers: { 'Accept-Encoding': accepted } });
    const sent = ['Content-Encoding', 'Content-Length', 'Vary'].map((name) => response.headers.get(name));
    expect(sent).toEqual([encoding, String(files[`assets/app-1.js${suffix}`].length), 'Accept-Encoding']);
    expect(await response.text()).toBe(files['assets/app-1.js']);
  }
});

test('a changed or damaged copy is found although the plain file is right', async () => {
  const { folder, verify } = await served();
  expect(await verify()).toEqual([]);
  writeFileSync(join(folder, 'assets/app-1.js.br'), brotliCompressSync('changed'));
  writeFileSync(join(folder, 'assets/app-1.js.gz'), 'not gzip');
  expect(await verify()).toEqual([
    'differs  assets/app-1.js (when sent as br or gzip)',
    'differs  assets/app-1.js.br',
    'differs  assets/app-1.js.gz',
  ]);
});

const policy = (from, to) => (response) => response.set(CSP, response.get(CSP).replace(from, to));

test.each([
  [`header   ${CSP} is missing (assets/app-1.css and 6 more)`, (response) => response.removeHeader(CSP)],
  [
    'type     Content-Type is text/plain, and should be text/javascript (assets/app-1.js and 1 more)',
    (response, path) => path.endsWith('.js') && response.type('txt'),
  ],
  ["also allows 'unsafe-inline' in script-src", policy("script-src 'self'", "$& 'unsafe-inline'")],
  ['also allows https: in connect-src', policy("connect-src 'self'", '$& https:')],
  ['lacks "frame-ancestors \'none\'"', policy("frame-ancestors 'none'", '')],
  ['must not have script-src-elem', policy(/$/, '; script-src-elem *')],
  ['must not have form-action', (response) => response.append(CSP, "form-action 'self'")],
  ['Referrer-Policy is "strict-origin, no-referrer"', (response) => response.append('Referrer-Policy', 'no-referrer')],
  [
    'should be "no-cache" (consent/check)',
    (response, path) => path.includes('consent') && response.set('Cache-Control', 'max-age=60'),
  ],
  ['Content-Disposition is missing (recover.html)', (response) => response.removeHeader('Content-Disposition')],
  ['Cross-Origin-Opener-Policy must not', (response) => response.set('Cross-Origin-Opener-Policy', 'same-origin')],
])('it reports: %s', async (line, change) => {
  expect(await (await served(change)).verify()).toEqual([expect.stringContaining(line)]);
});

test('chain-api’s origin, reporting and the enclosing server’s own headers pass', async () => {
  const { verify } = await served((response, path) => {
    policy("connect-src 'self'", '$& https://chain.example; report-uri /csp')(response);
    response.append('X-Content-Type-Options', 'nosniff').set('Strict-Transport-Security', 'max-age=1');
    if (path.endsWith('.js')) response.type('application/javascript');
  });
  expect(await verify()).toEqual([]);
});
