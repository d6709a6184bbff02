import { execFile, spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { holdReleasedWitness, RELEASED } from '../../test/support/released-receipt.ts';
import { Admin, randomEmail, randomHash, scratchFolder } from '../../test/support/sandbox.ts';
import { expect, test } from '../support/fixtures.ts';

test.describe.configure({ timeout: 240_000 });

const run = async (cwd: string, program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd })).stdout;

/** The project as a clone would have it, uncommitted changes included. */
async function checkout({ withModules = false } = {}) {
  const folder = scratchFolder();
  const files = (await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const file of files.filter((name) => name && existsSync(name))) cpSync(file, join(folder, file));
  if (withModules) symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  return folder;
}

/** Runs a command until it has printed the sandbox's URL, and stops it after `work`. */
async function serving(cwd: string, command: string, work: (origin: string) => Promise<void>) {
  const data = scratchFolder();
  const child = spawn(command, {
    cwd,
    shell: true,
    detached: true,
    env: { ...process.env, PORT: '0', SANDBOX_DATA: data },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  try {
    await expect.poll(() => output, { timeout: 60_000 }).toContain('MCP server');
    await work(/http:\/\/localhost:\d+/.exec(output)![0]);
    expect(readdirSync(data)).toContain('sandbox.sqlite');
  } finally {
    if (child.exitCode === null) process.kill(-child.pid!);
  }
}

const SOURCES = {
  'npm pack': async () => {
    const folder = await checkout({ withModules: true });
    return join(folder, (await run(folder, 'npm', 'pack', '--silent')).trim().split('\n').at(-1)!);
  },
  'a git URL': async () => {
    const folder = await checkout();
    await run(
      folder,
      'sh',
      '-c',
      'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test',
    );
    return `git+file://${folder}`;
  },
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, it runs, and its build is byte for byte this one`, async ({ sandbox }) => {
    const project = scratchFolder();
    writeFileSync(join(project, 'package.json'), '{}');
    await run(project, 'npm', 'install', '--prefer-offline', await source());
    const cli = (...args: string[]) => run(project, 'npx', '--no', 'witnium-dashboard', ...args);
    expect(await cli('help')).toContain('copy <folder>');
    await cli('copy', 'site');
    expect(readFileSync(join(project, 'site/SHA256SUMS'), 'utf8')).toBe(readFileSync('dist/SHA256SUMS', 'utf8'));
    expect(readFileSync('dist/SHA256SUMS', 'utf8')).toMatch(/\.js\.br\n.*\.js\.gz\n/);
    writeFileSync(join(project, 'needs.json'), await cli('openapi'));
    expect(await cli('check-api', 'needs.json')).toContain('agrees');
    if (name === 'npm pack') {
      holdReleasedWitness(sandbox);
      const check = (file: string, ...rest: string[]) =>
        cli('verify-receipt', resolve(RELEASED.receiptPath), resolve(file), ...rest);
      expect(await check(RELEASED.filePath, '--server', sandbox.origin)).toContain('This file was witnessed');
      await expect(check('README.md', '--server', sandbox.origin)).rejects.toMatchObject({ code: 1 });
      await expect(check(RELEASED.filePath)).rejects.toMatchObject({ code: 2 });
    }
    await expect(cli('copy', '.')).rejects.toThrow('holds other files');

    await serving(project, 'npx --no witnium-dashboard', async (origin) => {
      expect(await cli('verify', `${origin}/dashboard/`, '--sums', resolve('dist/SHA256SUMS'))).toContain('matches');
      expect(await cli('doctor', `${origin}/dashboard/`, '--signup', randomEmail())).toContain('Failing: 0.');
      const agent = await (await new Admin(origin).signUp()).connectAgent();
      expect((await agent.witness(randomHash())).signerPublicKey).toBe(agent.key);
    });
    await serving(project, 'npx --no witnium-dashboard start --profile published --block-ms 20', async (origin) => {
      const failure = { code: 1, stdout: expect.stringContaining('FAILS    The consent page') };
      await expect(cli('doctor', `${origin}/dashboard/`)).rejects.toMatchObject(failure);
    });
  });
}

test('npm start builds and serves', async ({ page }) => {
  await serving(await checkout({ withModules: true }), 'npm start', async (origin) => {
    await page.goto(origin);
    await page.getByRole('link', { name: 'Create an organisation' }).click();
    await expect(page.getByLabel('Organisation name')).toBeVisible();
  });
});

test('npm run dev reloads a changed screen in place', async ({ page }) => {
  const folder = await checkout({ withModules: true });
  await serving(folder, 'npm run dev', async (origin) => {
    await page.goto(`${origin}/dashboard/login`);
    await page.getByLabel('Email').fill('kept@example.com', { timeout: 60_000 });
    const file = join(folder, 'src/features/sign-in/login-page.tsx');
    writeFileSync(file, readFileSync(file, 'utf8').replace('New here?', 'Changed on disk.'));
    await expect(page.getByText('Changed on disk.')).toBeVisible();
    await expect(page.getByLabel('Email')).toHaveValue('kept@example.com');
  });
});
