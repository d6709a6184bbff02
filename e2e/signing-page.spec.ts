import { Admin, randomHash, startTestSandbox } from '../test/support/sandbox.ts';
import { Agent } from '../sandbox/mcp/agent.ts';
import { expect, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { seedOf } from './support/org.ts';
import { alertOf, asFile, button, finishAtAgent, signIn } from './support/steps.ts';

test("the published profile's signing page takes a file or a stored key, and sends neither", async ({
  page,
  agentSite,
}) => {
  // Its clock is ahead by more than a request lasts, which must not expire the request's cookies.
  const sandbox = await startTestSandbox({ profile: 'published', now: () => Date.now() + 1_800_000 });
  try {
    const admin = await new Admin(sandbox.origin).signUp();
    const seed = seedOf(admin.owner);
    const sent: string[] = [];
    page.on('request', (request) => sent.push(`${request.url()} ${request.postData()}`));
    async function openRequest() {
      const agent = new Agent({ origin: sandbox.origin, name: 'Ledger helper', redirectUri: `${agentSite}/callback` });
      await page.goto(await agent.requestConsent());
      return agent;
    }
    const version1 = (change = {}) => ({
      type: 'witnium-recovery',
      version: 1,
      record: { contractAddress: admin.address, ownerPrivateKey: seed, ...change },
    });
    async function signWith(content: unknown) {
      await page.getByLabel('Recovery file').setInputFiles(asFile(JSON.stringify(content)));
      await button(page, 'Sign and continue').click();
    }

    const first = await openRequest();
    await signIn(page, admin.email);
    await button(page, 'Sign and continue').click();
    await expect(alertOf(page)).toContainText('Choose your recovery file');
    for (const [content, problem] of [
      ['hello', 'not a recovery file'],
      [{ type: 'witnium-recovery', version: 2 }, 'Export a version 1 file'],
      [version1({ contractAddress: '0x1' }), 'another contract'],
      [version1({ ownerPrivateKey: 'abc' }), 'damaged'],
      [version1({ ownerPrivateKey: seedOf(admin.signing) }), 'not the owner key'],
    ] as const) {
      await signWith(content);
      await expect(alertOf(page)).toContainText(problem);
    }
    await inspect(page, 'sandbox-signing-page', 'never uploaded');
    await signWith(version1());
    await finishAtAgent(page, first);
    expect(await first.witness(randomHash())).toMatchObject({ status: 'finalized' });

    const second = await openRequest();
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
    await page.evaluate(
      ([name, value]) => localStorage.setItem(name, value),
      [`witnium.ownerPrivateKey:${admin.address}`, seed],
    );
    const key = randomHash();
    const proof = { ownerNonce: 2, ownerSignature: admin.sign(2, { kind: 'add', key }) };
    await admin.json('POST', '/v1/keys', { newKey: key, ...proof });
    await button(page, 'Sign and continue').click();
    await expect(alertOf(page)).toContainText('The contract has changed');
    await button(page, 'Sign and continue').click();
    await finishAtAgent(page, second);
    expect(await second.witness(randomHash())).toMatchObject({ status: 'finalized' });
    expect(sent.join()).not.toContain(seed);
  } finally {
    await sandbox.close();
  }
});
