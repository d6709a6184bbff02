import { resolve } from 'node:path';
import puppeteer from 'puppeteer-core';
import { requireProgram } from '../../scripts/programs.ts';
import { PASSWORD, scratchFolder } from '../../test/support/sandbox.ts';
import { expect, test } from '../support/fixtures.ts';
import { journey, readPaper, type Tab } from './journey.ts';

test('Firefox: signup, restore, consent, witnessing and reading paper', async ({ sandbox, agentSite }) => {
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
  const problems: string[] = [];

  async function emptyTab(): Promise<Tab> {
    const page = await (await firefox.createBrowserContext()).newPage();
    page.on('pageerror', (error) => void problems.push(String(error)));
    page.on('console', (line) => {
      if (line.type() === 'error') problems.push(line.text());
    });
    const find = (xpath: string) => page.locator(`::-p-xpath(${xpath})`);
    return {
      goto: (url) => page.goto(url),
      url: () => page.url(),
      text: (xpath) =>
        find(xpath)
          .map((element) => element.textContent)
          .wait(),
      click: (xpath) => find(xpath).click(),
      fill: (xpath, text) => find(xpath).fill(text),
      upload: async (xpath, path) => (await (await find(xpath).waitHandle()).toElement('input')).uploadFile(path),
    };
  }

  try {
    console.log(await firefox.version());
    await journey(emptyTab, sandbox, agentSite, downloads);
    await readPaper(await emptyTab(), sandbox);
    expect(problems).toEqual([]);
  } finally {
    await firefox.close();
  }
});

test('Firefox with cookies and site data blocked: signup and sign-in say to allow them', async ({
  sandbox,
  newOrg,
}) => {
  const firefox = await puppeteer.launch({
    browser: 'firefox',
    executablePath: requireProgram('FIREFOX_PATH', ['firefox-esr', 'firefox']),
    extraPrefsFirefox: { 'network.cookie.cookieBehavior': 2 },
  });
  try {
    const page = await firefox.newPage();
    const alert = async () => (await page.waitForSelector('[role=alert]'))!.evaluate(({ textContent }) => textContent);
    await page.goto(`${sandbox.origin}/dashboard/signup`);
    expect(await alert()).toContain('Allow cookies and site data');
    await page.goto(`${sandbox.origin}/dashboard/login`);
    await page.locator('[name=email]').fill(newOrg.email);
    await page.locator('[name=password]').fill(PASSWORD);
    await page.keyboard.press('Enter');
    expect(await alert()).toContain('Allow cookies and site data');
  } finally {
    await firefox.close();
  }
});

test('Firefox that resists fingerprinting: a clean scan names the setting, and offers pasting', async ({ sandbox }) => {
  const firefox = await puppeteer.launch({
    browser: 'firefox',
    executablePath: requireProgram('FIREFOX_PATH', ['firefox-esr', 'firefox']),
    extraPrefsFirefox: { 'privacy.resistFingerprinting': true },
  });
  try {
    const page = await firefox.newPage();
    for (const path of ['test/released/sheet.png', 'test/pdfs/scan-jbig2.pdf']) {
      await page.goto(`${sandbox.origin}/dashboard/restore`);
      await (await page.waitForSelector('input[type=file]'))!.uploadFile(resolve(path));
      const alert = await (await page.waitForSelector('[role=alert]'))!.evaluate(({ textContent }) => textContent);
      expect(alert).toMatch(/privacy\.resistFingerprinting.*paste its text/);
    }
  } finally {
    await firefox.close();
  }
});
