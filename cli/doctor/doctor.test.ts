import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import express, { Router } from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { staticDashboard } from '../../sandbox/site/static-dashboard.ts';
import { routes } from '../../src/api/routes.ts';
import { memberPath } from '../../src/api/shapes.ts';
import { randomEmail, startTestSandbox } from '../../test/support/sandbox.ts';
import { editingHeaders, smallBuild } from '../../test/support/small-build.ts';
import { openApiDocument } from '../openapi/write.ts';
import { doctor } from './doctor.ts';
import { DOCTOR_FEATURES } from './features.ts';

const { folder, sums } = smallBuild();
const files = staticDashboard(folder, '/dashboard/');

/** `front` sees each request before the sandbox does. */
async function sandboxWith(front, options = {}) {
  const sandbox = await startTestSandbox({ dashboard: Router().use(front, files), ...options });
  onTestFinished(sandbox.close);
  return sandbox.origin;
}

async function listening(app) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

async function examine(origin, signup?) {
  const lines = [];
  const { status, verdicts } = await doctor(`${origin}/dashboard`, {
    checksums: sums,
    signup,
    print: (more) => lines.push(...more),
  });
  const titles = (wanted) => verdicts.filter(({ state }) => state === wanted).map(({ title }) => title);
  const failures = Object.fromEntries(
    verdicts.filter(({ state }) => state === 'fails').map((one) => [one.title, one.problems]),
  );
  return { status, verdicts, titles, failures, text: lines.join('\n') };
}

const editingJson = (path, change) =>
  Router().get(path, (_request, response, next) => {
    const json = response.json.bind(response);
    response.json = (body) => json(response.statusCode === 200 ? change(body) : body);
    next();
  });

test('on the full sandbox it only reads unless told, says what it left out, and with --signup waits for a slow chain', async () => {
  const requests = [];
  const record = (request, _response, next) => next(void requests.push(`${request.method} ${request.path}`));
  const origin = await sandboxWith(record, { blockMs: 40 });
  const reading = await examine(origin);
  expect(reading.status).toBe(0);
  expect(requests.filter((line) => !line.startsWith('GET '))).toEqual([]);
  expect(reading.titles('works')).toEqual(['Files, headers and settings', 'Backup and Restore', 'OAuth discovery']);
  expect(reading.text).toContain('Not checked, since doctor was only reading: Clear-Site-Data on logout.');

  const email = randomEmail();
  const walked = await examine(origin, email);
  expect([walked.status, walked.titles('off'), walked.titles('unchecked')]).toEqual([
    0,
    [],
    ['Sign-in links', 'Password reset'],
  ]);
  expect(walked.text).toMatch(new RegExp(`one throwaway organisation.*${email}`));
  expect(requests.filter((line) => line === 'POST /v1/orgs')).toHaveLength(1);
  for (const { method, path } of Object.values(routes)) {
    expect(requests).toContainEqual(expect.stringMatching(`^${method} ${path.replace(/\{\w+\}/g, '[^/]+')}$`));
  }

  const again = await examine(origin, email);
  expect([again.status, again.text]).toEqual([2, expect.stringContaining('has an account already')]);
});

test('on the published profile it exits 1 in both modes, and finds what the table in docs/api.md says', async () => {
  const origin = await sandboxWith(Router(), { profile: 'published' });
  const reading = await examine(origin);
  expect([reading.status, Object.keys(reading.failures)]).toEqual([1, ['The consent page']]);
  const { status, text, verdicts } = await examine(origin, randomEmail());
  expect(status).toBe(1);
  expect(text).toContain('GET /v1/account (assumed): The answer lacks contract.ownerNonce.');
  expect(text).toContain('DELETE /v1/oauth/sessions/{id} (assumed): The server does not have it');
  expect(text).toContain('The SDK build calls oauth.sessions.revoke in place of our assumed paths.');
  expect(text).toContain('A browser must be sent on to /dashboard/consent/{uid}.');

  const table = /^\| Feature \|.*\n.*\n((?:\|.*\n)+)/m.exec(readFileSync('docs/api.md', 'utf8'))[1];
  const rows = table
    .trim()
    .split('\n')
    .map((row) =>
      row
        .split('|')
        .slice(1)
        .map((cell) => cell.trim()),
    );
  expect(rows.map(([title, published]) => [title, published.startsWith('No.') || published === 'No'])).toEqual(
    verdicts.map(({ title, problems }) => [title, problems.length > 0]),
  );
  DOCTOR_FEATURES.forEach((feature, index) => {
    const additions = [
      ...feature.members.filter((member) => member !== 'signingKeys').map(memberPath),
      ...(feature.setting ? [feature.setting] : []),
    ];
    const named = [...rows[index][2].matchAll(/`([^`]+)`/g)].map(([, name]) => name);
    expect(named, feature.title).toEqual(additions);
  });
});

test('each fault costs its own feature, and is named by route and member', async () => {
  const origin = await sandboxWith([
    editingHeaders((response, path) => {
      if (path === '/v1/auth/logout') response.set('Clear-Site-Data', '"cache", "storage"');
      if (path.startsWith('/auth/')) response.set('Cross-Origin-Opener-Policy', 'same-origin');
    }),
    // The nonce as text and capitals in hex are harmless.
    editingJson('/v1/account', ({ orgName, contract, ...rest }) => ({
      ...rest,
      name: orgName,
      mfaEnabled: 'no',
      contract: {
        ...contract,
        ownerNonce: String(contract.ownerNonce),
        ownerPublicKey: contract.ownerPublicKey.toUpperCase(),
      },
    })),
    editingJson('/interaction/:uid/sign-keys', ({ ownerNonce: _nonce, ...rest }) => rest),
  ]);
  expect((await examine(origin, randomEmail())).failures).toEqual({
    'Keys outlast signing out': [
      expect.stringContaining('POST /v1/auth/logout tells the browser to delete its storage'),
    ],
    'Approving in a popup': [expect.stringContaining('/auth/{uid} sends "same-origin"')],
    'Two-step sign-in': [expect.stringMatching(/^GET \/v1\/account .*mfaEnabled is not in a form/)],
    'The consent page': ['GET /interaction/{uid}/sign-keys (assumed): The answer lacks ownerNonce.'],
    'Showing the account’s details': ['GET /v1/account (assumed): The answer lacks orgName.'],
  });
});

test('by reading alone it finds what /openapi.json lacks, and an opener policy', async () => {
  const document = openApiDocument('1');
  const { paths } = document;
  delete paths['/v1/keys/revoke'];
  delete paths['/v1/oauth/sessions'];
  delete paths['/v1/account'].get.responses[200].content['application/json'].schema.properties.contract.properties
    .paused;
  const origin = await sandboxWith([
    Router().get('/openapi.json', (_request, response) => response.json(document)),
    editingHeaders(
      (response, path) => path === '/auth' && response.set('Cross-Origin-Opener-Policy', 'same-origin-allow-popups'),
    ),
  ]);
  const { failures, text } = await examine(origin);
  expect(failures).toEqual({
    'Approving in a popup': [expect.stringContaining('/auth sends')],
    'Adding, revoking and rotating keys': ['POST /v1/keys/revoke (published): It is not in /openapi.json.'],
    'Pausing the contract': [expect.stringContaining('answer.contract.paused is not in the API')],
  });
  expect(text).toContain('POST /v1/orgs (/openapi.json agrees)');
});

test('it finds a dropped HSTS header, a wrong type, and a chain-api that the page cannot reach', async () => {
  const chainApiUrl = await listening(express().use((_request, response) => response.status(401).json({})));
  const origin = await listening(
    express()
      .get('/dashboard/config.json', (_request, response) =>
        response.json({ witnesses: true, oauthClientId: 'a', chainApiUrl }),
      )
      .use(
        editingHeaders((response, path) => path.endsWith('.css') && response.type('txt')),
        files,
      )
      .use((_request, response) => response.set('Strict-Transport-Security', 'max-age=1').status(401).json({})),
  );
  const { failures } = await examine(origin);
  expect(failures['Files, headers and settings']).toEqual([
    expect.stringContaining('should be text/css'),
    expect.stringContaining('--keep-headers'),
  ]);
  expect(failures['The list of witnesses']).toEqual([
    expect.stringContaining(`connect-src lacks ${chainApiUrl}`),
    expect.stringContaining('by CORS'),
  ]);
});

test('it names what it cannot run', async () => {
  const origin = await listening(express().use(files));
  await expect(examine(origin, 'nobody')).rejects.toThrow('needs an email address');
  await expect(examine('dashboard.example')).rejects.toThrow('not an http or https URL');
  await expect(examine(await listening(express().use((request) => request.socket.destroy())))).rejects.toThrow(
    'could not be reached',
  );
});
