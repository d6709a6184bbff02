import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { sha256 } from '../../sandbox/accounts/tokens.ts';
import { Agent } from '../../sandbox/mcp/agent.ts';
import type { Sandbox } from '../../sandbox/server.ts';
import { releasedSheet } from '../../test/support/photo.ts';
import { mailedLink, PASSWORD, randomEmail, randomHash, scratchFolder } from '../../test/support/sandbox.ts';

/** What the journey needs of a browser that Playwright cannot drive. Elements are named by XPath, and waited for. */
export interface Tab {
  goto(url: string): Promise<unknown>;
  url(): string | Promise<string>;
  text(xpath: string): Promise<string | null>;
  click(xpath: string): Promise<unknown>;
  fill(xpath: string, text: string): Promise<unknown>;
  upload(xpath: string, path: string): Promise<unknown>;
}

const control = (name: string) =>
  `//*[self::button or self::a][normalize-space()="${name}" or starts-with(normalize-space(), "${name} and ")][not(@aria-disabled="true" or @disabled)]`;
const field = (label: string) => `//input[@id=//label[normalize-space()="${label}"]/@for]`;
const title = (text: string) => `//h1[.="${text}"]`;

async function signUp(tab: Tab, sandbox: Sandbox, downloads: string) {
  const email = randomEmail();
  await tab.goto(`${sandbox.origin}/dashboard/signup`);
  await tab.fill(field('Organisation name'), 'Acme');
  await tab.fill(field('Email'), email);
  await tab.fill(field('Password'), PASSWORD);
  await tab.click(control('Continue'));
  await tab.click(control('Continue without a passkey'));
  const code = (await tab.text('//code[starts-with(., "WV-")]'))!;
  await tab.click(control('I have saved them'));
  await tab.fill(field('Vault code'), code);
  await tab.click(control('Confirm code'));
  await tab.click(control('Download recovery file'));
  const saved = () =>
    readdirSync(downloads)
      .map((name) => join(downloads, name))
      .filter((path) => path.endsWith('.json') && statSync(path).size);
  await expect.poll(saved).toHaveLength(1);
  await tab.upload(field('Then pick the saved file'), saved()[0]);
  await tab.text('//*[@role="status"][contains(., "matches your keys")]');
  await tab.goto(mailedLink(sandbox, email).href);
  await tab.click(control('Verify email'));
  await tab.text(title('Sign in'));
  return { email, code, file: saved()[0] };
}

/** Reads a picture and a PDF on Restore, and a picture and a mail in recover.html. */
export async function readPaper(tab: Tab, sandbox: Sandbox) {
  const restore = `${sandbox.origin}/dashboard/restore`;
  const recover = pathToFileURL('dist/recover.html').href;
  const { record } = releasedSheet.vault();
  const { orgName } = record.account;
  const mail = join(scratchFolder(), 'keys.eml');
  writeFileSync(mail, `Content-Transfer-Encoding: base64\n\n${btoa(JSON.stringify(record))}\n`);
  for (const [url, path] of [
    [restore, 'test/released/sheet.png'],
    [restore, 'test/pdfs/scan-jbig2.pdf'],
    [recover, 'test/released/sheet.png'],
    [recover, mail],
  ]) {
    await tab.goto(url);
    await tab.upload(field('Recovery file'), resolve(path));
    const summary = `//*[self::div or self::output][contains(text(), "eys of")]`;
    expect(await tab.text(`${summary} | //*[@role="alert"][normalize-space()]`)).toContain(orgName);
  }
}

/** Signs up in one empty browser. In another it restores, approves an agent and witnesses a file, all by vault code. */
export async function journey(emptyTab: () => Promise<Tab>, sandbox: Sandbox, agentSite: string, downloads: string) {
  const { email, code, file } = await signUp(await emptyTab(), sandbox, downloads);

  const tab = await emptyTab();
  async function unlockAfter(name: string) {
    await tab.click(control(name));
    await tab.fill(`//dialog${field('Vault code')}`, code);
    await tab.click(control('Unlock'));
  }
  const agent = new Agent({ origin: sandbox.origin, name: 'Ledger helper', redirectUri: `${agentSite}/callback` });
  await tab.goto(await agent.requestConsent());
  await tab.fill(field('Email'), email);
  await tab.fill(field('Password'), PASSWORD);
  await tab.click(control('Sign in'));
  await tab.click(control('Restore keys'));
  await tab.upload(field('Recovery file'), file);
  await tab.fill(field('Vault code'), code);
  await tab.click(control('Restore keys'));
  await tab.click(control('Continue to the approval'));
  await unlockAfter('Approve');
  await expect.poll(() => tab.url()).toContain('/done?code=');
  await agent.finishConsent(new URL(await tab.url()).searchParams.get('code')!);
  expect(await agent.witness(randomHash())).toMatchObject({ status: 'finalized' });

  const [document, content] = [join(scratchFolder(), 'minutes.txt'), `Minutes for ${email}`];
  writeFileSync(document, content);
  await tab.goto(`${sandbox.origin}/dashboard/witnesses`);
  await tab.upload(field('File to witness'), document);
  // The button moves when this line appears, and WebDriver clicks where it was.
  await tab.text('//p[starts-with(., "Ready")]');
  await unlockAfter('Witness file');
  await expect.poll(() => agent.call('verify', sha256(content))).toMatchObject({ witnessed: true });
}
