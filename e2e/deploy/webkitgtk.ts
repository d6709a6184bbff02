import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { requireMiniBrowser, requireProgram } from '../../scripts/programs.ts';
import { scratchFolder } from '../../test/support/sandbox.ts';
import type { Tab } from './journey.ts';
import { freePort } from './free-port.ts';

/** WebDriver has no console, so each page collects its own problems, from the test's first look at it onwards. */
const TAKE_PROBLEMS = `
  if (!window.problems) {
    window.problems = [];
    addEventListener('error', (event) => problems.push(event.message));
    addEventListener('unhandledrejection', (event) => problems.push(String(event.reason)));
    addEventListener('securitypolicyviolation', (event) => problems.push('CSP: ' + event.violatedDirective));
    const { error } = console;
    console.error = (...parts) => (problems.push(parts.join(' ')), error(...parts));
  }
  return problems.splice(0);`;

/** WebKitGTK's MiniBrowser on a display of its own, over classic WebDriver. */
export async function launchWebKitGtk(downloads: string) {
  const [home, port] = [scratchFolder(), await freePort()];
  const options = { binary: requireMiniBrowser(), args: ['--automation'] };
  writeFileSync(join(home, 'user-dirs.dirs'), `XDG_DOWNLOAD_DIR="${downloads}"\n`);
  const driver = spawn(
    requireProgram('XVFB_RUN_PATH', ['xvfb-run'], 'xvfb'),
    [
      '-a',
      'dbus-run-session',
      requireProgram('WEBKIT_DRIVER_PATH', ['WebKitWebDriver'], 'webkit2gtk-driver'),
      `--port=${port}`,
    ],
    {
      env: { PATH: process.env.PATH, HOME: home, XDG_CONFIG_HOME: home, TMPDIR: home, NO_AT_BRIDGE: '1' },
      detached: true,
      stdio: 'ignore',
    },
  );
  const ended = once(driver, 'exit');
  const problems: string[] = [];
  let session = '';

  async function send(method: string, path: string, body?: object) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message} (${JSON.stringify(body)})`);
    return value;
  }
  const post = (path: string, body = {}) => send('POST', `${session}${path}`, body);
  const run = (script: string, ...args: unknown[]) => post('/execute/sync', { script, args });
  const collect = async () => void problems.push(...(await run(TAKE_PROBLEMS)));

  /** Tries until the element is there and takes the action, since a screen may be drawn again in between. */
  async function on<Result>(xpath: string, act: (element: string) => Promise<Result>) {
    let result!: Result;
    await expect(async () => {
      await collect();
      const found = await post('/element', { using: 'xpath', value: xpath });
      result = await act(`/element/${Object.values<string>(found)[0]}`);
    }, xpath).toPass({ timeout: 20_000, intervals: [100] });
    return result;
  }
  const type = (xpath: string, text: string) => on(xpath, (element) => post(`${element}/value`, { text }));

  async function endSession() {
    if (!session) return;
    await collect();
    await send('DELETE', session);
    session = '';
  }

  /** A session stores nothing beyond its end, so each new one is an empty browser. */
  async function emptyTab(): Promise<Tab> {
    await endSession();
    await expect(() => send('GET', '/status')).toPass({ timeout: 20_000, intervals: [100] });
    const started = await post('/session', { capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options } } });
    session = `/session/${started.sessionId}`;
    console.log(`WebKitGTK ${started.capabilities.browserVersion}`);
    return {
      goto: (url) => collect().then(() => post('/url', { url })),
      url: () => send('GET', `${session}/url`),
      text: (xpath) => on(xpath, (element) => send('GET', `${session}${element}/property/textContent`)),
      click: (xpath) => on(xpath, (element) => post(`${element}/click`)),
      fill: type,
      upload: type,
    };
  }

  async function close() {
    if (driver.exitCode === null) process.kill(-driver.pid!);
    await ended;
  }
  return { emptyTab, endSession, close, problems };
}
