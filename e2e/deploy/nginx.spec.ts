import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { doctor } from '../../cli/doctor/doctor.ts';
import { verifyDeployment } from '../../cli/verify-deployment.ts';
import { headersFor } from '../../deploy/headers.ts';
import { nginxConfig } from '../../deploy/nginx.ts';
import { startSandbox } from '../../sandbox/server.ts';
import { requireProgram } from '../../scripts/programs.ts';
import { randomEmail, randomHash, scratchFolder } from '../../test/support/sandbox.ts';
import { expect, test as base } from '../support/fixtures.ts';
import * as steps from '../support/steps.ts';

const HSTS = 'max-age=63072000';
const BROTLI_MODULE = process.env.NGINX_BROTLI_MODULE ?? '/usr/lib/nginx/modules/ngx_http_brotli_static_module.so';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await once(server.close(), 'close');
  return port;
}

/**
 * nginx serves the build, and passes all else to a sandbox that has no dashboard of its own. The settings around the
 * snippet have the wrong types and lifetimes, which it must not inherit.
 */
function behindNginx(path: string, brotli: boolean) {
  return base.extend<object, { root: string }>({
    // oxlint-disable-next-line no-empty-pattern
    root: [({}, provide) => provide(scratchFolder()), { scope: 'worker' }],
    sandbox: [
      async ({ root }, provide) => {
        const port = await freePort();
        const origin = `http://localhost:${port}`;
        const sandbox = await startSandbox({ port: 0, dataFolder: scratchFolder(), origin, base: path });
        chmodSync(root, 0o755);
        if (path === '/dashboard/') cpSync('dist', join(root, path), { recursive: true });
        else execFileSync('npm', ['run', 'build', '--', '--base', path, '--outDir', join(root, path)]);
        writeFileSync(
          join(root, path, 'config.json'),
          JSON.stringify({ witnesses: true, chainApiUrl: origin, oauthClientId: 'witnium-dashboard' }),
        );

        // The snippet's own name for the file of kept headers in one run, and a chosen one in the other.
        const kept = join(root, brotli ? 'kept.conf' : 'snippets/witnium-headers.conf');
        mkdirSync(dirname(kept), { recursive: true });
        writeFileSync(kept, `add_header Strict-Transport-Security "${HSTS}" always;`);
        const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
          (name) => `${name}_temp_path ${root}/${name};`,
        );
        writeFileSync(
          join(root, 'nginx.conf'),
          `${brotli ? `load_module ${BROTLI_MODULE};` : ''} daemon off; pid ${root}/pid; events {}
          http {
            types { text/plain js css html; } expires 1h; access_log off; ${temporary.join(' ')}
            server {
              listen 127.0.0.1:${port};
              include ${kept};
              ${nginxConfig({ base: path, root, brotli, keepHeaders: brotli ? kept : undefined })}
              location / { expires off; proxy_pass http://127.0.0.1:${sandbox.port}; proxy_set_header Host $http_host; }
            }
          }`,
        );
        const nginx = spawn(requireProgram('NGINX_PATH', ['nginx']), ['-e', 'stderr', '-c', join(root, 'nginx.conf')], {
          stdio: 'inherit',
        });
        await expect.poll(() => fetch(origin).then(({ ok }) => ok, String)).toBe(true);
        await provide(sandbox);
        nginx.kill();
        await sandbox.close();
      },
      { scope: 'worker' },
    ],
  });
}

for (const [path, brotli] of [
  ['/dashboard/', true],
  ['/accounts/console/', false],
] as const) {
  const test = behindNginx(path, brotli);

  test(`under ${path}, ${brotli ? 'with' : 'without'} the Brotli module: the main path runs through nginx, with its headers, and the served copy can be verified`, async ({
    page,
    sandbox,
    newOrg,
    root,
  }) => {
    await steps.addAuthenticator(page);
    const email = randomEmail();
    await page.goto('signup');
    await steps.signUp(page, email, { passkey: true });
    await steps.verifyAndSignIn(page, email);
    const agent = await newOrg.openRequest(page);
    await steps.button(page, 'Approve').click();
    await steps.finishAtAgent(page, agent);
    await agent.witness(randomHash());
    await page.goto('witnesses');
    await page.getByLabel('File to witness').setInputFiles(steps.asFile('minutes'));
    await steps.button(page, 'Witness file').click();
    await steps.button(page, 'Use passkey').click();
    await expect(page.locator('tbody tr')).toHaveText([/own key/, /Ledger helper/]);

    const url = sandbox.origin + path;
    const assets = readdirSync(join(root, path, 'assets'))
      .filter((name) => /^(mount|(hash|parser|pdf)-worker).*js$/.test(name))
      .map((name) => `assets/${name}`);
    for (const file of ['', 'consent/abc', 'recover.html', ...assets]) {
      const { headers } = await fetch(url + file, { headers: { 'Accept-Encoding': 'gzip' } });
      const wanted = { ...headersFor(file), 'Content-Encoding': 'gzip', 'Strict-Transport-Security': HSTS };
      expect(Object.fromEntries(Object.keys(wanted).map((name) => [name, headers.get(name)])), file).toEqual(wanted);
    }
    for (const [accepted, encoding, suffix] of [
      ['gzip, deflate, br', ...(brotli ? ['br', '.br'] : ['gzip', '.gz'])],
      ['gzip', 'gzip', '.gz'],
      ['identity', null, ''],
    ]) {
      const { headers } = await fetch(url + assets[0], { headers: { 'Accept-Encoding': accepted! } });
      const { length } = readFileSync(join(root, path, assets[0] + suffix));
      const sent = ['Content-Encoding', 'Content-Length', 'Vary'].map((name) => headers.get(name));
      expect(sent, accepted!).toEqual([encoding, String(length), 'Accept-Encoding']);
    }
    const gone = await fetch(`${url}assets/gone.js`);
    expect([gone.status, gone.headers.get('Cache-Control')]).toEqual([404, null]);

    const sums = readFileSync(join(root, path, 'SHA256SUMS'), 'utf8');
    expect(await verifyDeployment(url, sums)).toEqual([]);
    const report: string[] = [];
    const { status } = await doctor(url, {
      checksums: sums,
      signup: randomEmail(),
      print: (lines) => report.push(...lines),
    });
    expect([status, report], report.join('\n')).toEqual([0, expect.arrayContaining(['works    The consent page'])]);
    appendFileSync(join(root, path, assets[0]), ';');
    writeFileSync(join(root, path, `${assets[1]}.gz`), gzipSync('changed'));
    expect(await verifyDeployment(url, `${sums}${randomHash()}  assets/gone.js`)).toEqual([
      `differs  ${assets[0]}`,
      `differs  ${assets[1]} (when sent as gzip)`,
      `differs  ${assets[1]}.gz`,
      'missing  assets/gone.js (HTTP 404)',
    ]);
  });
}
