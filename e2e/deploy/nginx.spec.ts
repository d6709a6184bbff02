import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { verifyDeployment } from '../../cli/verify-deployment.ts';
import { headersFor } from '../../deploy/headers.ts';
import { nginxConfig } from '../../deploy/nginx.ts';
import { startSandbox } from '../../sandbox/server.ts';
import { requireProgram } from '../../scripts/programs.ts';
import { randomEmail, randomHash, scratchFolder } from '../../test/support/sandbox.ts';
import { expect, test as base } from '../support/fixtures.ts';
import * as steps from '../support/steps.ts';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await once(server.close(), 'close');
  return port;
}

/** nginx serves the build, and passes all else to a sandbox that has no dashboard of its own. */
function behindNginx(path: string) {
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

        const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
          (name) => `${name}_temp_path ${root}/${name};`,
        );
        writeFileSync(
          join(root, 'nginx.conf'),
          `daemon off; pid ${root}/pid; events {}
          http {
            include /etc/nginx/mime.types; access_log off; ${temporary.join(' ')}
            server {
              listen 127.0.0.1:${port};
              ${nginxConfig({ base: path, root })}
              location / { proxy_pass http://127.0.0.1:${sandbox.port}; proxy_set_header Host $http_host; }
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

for (const path of ['/dashboard/', '/accounts/console/']) {
  const test = behindNginx(path);

  test(`under ${path}: the main path runs through nginx, with its headers, and the served copy can be verified`, async ({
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
    await expect(page.getByRole('listitem')).toHaveText([/This browser/, /Ledger helper/]);

    const url = sandbox.origin + path;
    const assets = readdirSync(join(root, path, 'assets'))
      .filter((name) => /^(mount|hash-worker).*js$/.test(name))
      .map((name) => `assets/${name}`);
    for (const file of ['', 'consent/abc', 'recover.html', ...assets]) {
      const { headers } = await fetch(url + file);
      const wanted = { ...headersFor(file), 'Content-Encoding': 'gzip' };
      expect(Object.fromEntries(Object.keys(wanted).map((name) => [name, headers.get(name)])), file).toEqual(wanted);
    }
    const gone = await fetch(`${url}assets/gone.js`);
    expect([gone.status, gone.headers.get('Cache-Control')]).toEqual([404, null]);

    const sums = readFileSync(join(root, path, 'SHA256SUMS'), 'utf8');
    expect(await verifyDeployment(url, sums)).toEqual([]);
    appendFileSync(join(root, path, assets[0]), ';');
    expect(await verifyDeployment(url, `${sums}${randomHash()}  assets/gone.js`)).toEqual([
      `differs  ${assets[0]}`,
      'missing  assets/gone.js (HTTP 404)',
    ]);
  });
}
