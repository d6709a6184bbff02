import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type Page } from 'puppeteer-core';
import { Agent } from '../../sandbox/mcp/agent.ts';
import { requireProgram } from '../../scripts/programs.ts';
import { mailedLink, PASSWORD, randomEmail, randomHash, scratchFolder } from '../../test/support/sandbox.ts';
import { expect, test } from '../support/fixtures.ts';

const find = (page: Page, xpath: string) => page.locator(`::-p-xpath(${xpath})`);
const click = (page: Page, text: string) =>
  find(page, `//*[self::button or self::a][.="${text}"][not(@aria-disabled)]`).click();
const field = (page: Page, label: string) => find(page, `//input[@id=//label[.="${label}"]/@for]`);
const shows = (page: Page, title: string) => find(page, `//h1[.="${title}"]`).wait();

async function pick(page: Page, label: string, path: string) {
  await (await (await field(page, label).waitHandle()).toElement('input')).uploadFile(path);
}

test('Firefox: signup, restore, and consent with a vault code', async ({ sandbox, agentSite }) => {
  const downloads = scratchFolder();
  const firefox = await puppeteer.launch({
    browser: 'firefox',
    executablePath: requireProgram('FIREFOX_PATH', ['firefox-esr', 'firefox']),
    defaultViewport: { width: 1000, height: 1100 },
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
    },
  });
  try {
    console.log(await firefox.version());
    const problems: string[] = [];
    const watched = (page: Page) =>
      page
        .on('pageerror', (error) => void problems.push(String(error)))
        .on('console', (line) => {
          if (line.type() === 'error') problems.push(line.text());
        });
    const email = randomEmail();

    const first = watched(await firefox.newPage());
    await first.goto(`${sandbox.origin}/dashboard/signup`);
    await field(first, 'Organisation name').fill('Acme');
    await field(first, 'Email').fill(email);
    await field(first, 'Password').fill(PASSWORD);
    await click(first, 'Continue');
    await click(first, 'Continue without a passkey');
    const code = await find(first, '//li/code')
      .map((element) => element.textContent)
      .wait();
    await click(first, 'I have saved them');
    await field(first, 'Vault code').fill(code);
    await click(first, 'Confirm code');
    await click(first, 'Download recovery file');
    const saved = () =>
      readdirSync(downloads)
        .map((name) => join(downloads, name))
        .filter((path) => path.endsWith('.json') && statSync(path).size);
    await expect.poll(saved).toHaveLength(1);
    await pick(first, 'Then pick the saved file', saved()[0]);
    await shows(first, 'Check your email');
    await first.goto(mailedLink(sandbox, email).href);
    await click(first, 'Verify email');
    await shows(first, 'Email verified');

    const empty = watched(await (await firefox.createBrowserContext()).newPage());
    const agent = new Agent({ origin: sandbox.origin, name: 'Ledger helper', redirectUri: `${agentSite}/callback` });
    await empty.goto(await agent.requestConsent());
    await field(empty, 'Email').fill(email);
    await field(empty, 'Password').fill(PASSWORD);
    await click(empty, 'Sign in');
    await click(empty, 'Restore keys');
    await pick(empty, 'Recovery file', saved()[0]);
    await field(empty, 'Vault code').fill(code);
    await click(empty, 'Restore keys');
    await click(empty, 'Continue');
    await click(empty, 'Approve');
    await field(empty, 'Vault code').fill(code);
    await click(empty, 'Unlock');
    await expect.poll(() => empty.url()).toContain('/done?code=');
    await agent.finishConsent(new URL(empty.url()).searchParams.get('code')!);
    expect(await agent.witness(randomHash())).toMatchObject({ status: 'finalized' });
    expect(problems).toEqual([]);
  } finally {
    await firefox.close();
  }
});
