// The account's screens, on a real server that does otherwise than we assume.
import { cleanup, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { TOTP } from 'otpauth';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { newKeyPair } from '../../sandbox/chain/ed25519.ts';
import {
  DEVIATIONS,
  startDeviatingServer,
  type DeviatingServer,
  type DeviationName,
} from '../../test/support/deviating-server.ts';
import { refuse, withSettings, type Deviation } from '../../test/support/deviations/exchange.ts';
import { alertWith, CODE, fill, press, RECORD, renderScreen } from '../../test/support/render.tsx';
import { Admin, mailedToken, PASSWORD } from '../../test/support/sandbox.ts';
import { client } from '../api/client.ts';
import { followSession } from '../session/session.ts';
import { queryClient } from '../lib/query-client.ts';

// The meter's dictionary is large, and these tests are not about it.
vi.mock('../session/password-strength.ts', () => ({ scorePassword: () => 4 }));

let server: DeviatingServer;
const usualUrl = location.href;
beforeAll(async () => {
  server = await startDeviatingServer({ base: '/' });
  window.happyDOM.setURL(server.origin);
  followSession();
});
afterEach(() => server.deviate());
afterAll(async () => {
  window.happyDOM.setURL(usualUrl);
  await server.close();
});

/** The admin and the page share the simulated browser's cookies, so this signs the page in too. */
const signedInAdmin = () => new Admin(server.origin).signUp();
const signOut = (admin: Admin) => admin.json('POST', '/v1/auth/logout');
const pageText = () => document.body.textContent;
const heading = (name: string) => screen.findByRole('heading', { name });

async function turnOnTwoStep(admin: Admin) {
  const { secret } = (await admin.json('POST', '/v1/account/mfa/totp/enroll')).body;
  await admin.json('POST', '/v1/account/mfa/totp/confirm', { code: new TOTP({ secret }).generate() });
}

async function submitSignIn({ email }: Admin, password = PASSWORD) {
  renderScreen('/login');
  await fill('Email', email);
  await fill('Password', password);
  await press('Sign in');
}

test('where a sign-in is refused under another status, the server’s own reason is under Details', async () => {
  const verified = await signedInAdmin();
  await signOut(verified);
  const unverified = new Admin(server.origin);
  await unverified.createOrg();
  server.deviate('wrongPasswordIs403');
  await submitSignIn(verified, 'not the password');
  expect(await alertWith('Witnium said: “Wrong email or password')).toBeTruthy();

  cleanup();
  server.deviate('unverifiedEmailIs401');
  await submitSignIn(unverified);
  expect(await alertWith('Witnium said: “Verify your email first')).toBeTruthy();
});

test.each([
  ['usedLinkIs409', '/verify?token=used', 'Verify email', 'has been used or has expired'],
  ['usedLinkIs409', '/magic?token=used', 'Sign in', 'has been used or has expired'],
  ['mailedLinksMissing', '/magic?token=fresh', 'Sign in', 'Witnium said: “Not Found”'],
] as const)('with %s, %s gives the server’s own reason', async (deviation, path, button, words) => {
  server.deviate(deviation);
  renderScreen(path);
  await press(button);
  expect(await alertWith(words)).toBeTruthy();
});

test.each([
  ['mailedLinksMissing', 'does not offer this'],
  ['rateLimitWithoutRetryAfter', 'Wait a moment'],
] as const)('with %s, no link is said to be on its way', async (deviation, words) => {
  server.deviate(deviation);
  renderScreen('/magic');
  await fill('Email', 'admin@example.com');
  await press('Send link');
  await alertWith(words);
  expect(pageText()).not.toContain('on its way');
});

test('a second step that is asked for in other words is not blamed on the browser alone', async () => {
  const admin = await signedInAdmin();
  await turnOnTwoStep(admin);
  await signOut(admin);
  server.deviate('secondStepRenamed');
  await submitSignIn(admin);
  expect(await alertWith('not signed in. Either it wants a step that this dashboard does not know')).toBeTruthy();
});

test('at the second step, a wrong code and an ended sign-in are told apart under other statuses', async () => {
  const admin = await signedInAdmin();
  await turnOnTwoStep(admin);
  await signOut(admin);
  server.deviate('wrongSignInCodeIs403');
  await submitSignIn(admin);
  await fill('Authenticator code', '123');
  await press('Verify');
  await alertWith('That code is wrong');

  server.deviate('endedSignInIs401');
  server.db.run("DELETE FROM tokens WHERE purpose = 'mfa'");
  await press('Verify');
  expect((await alertWith('This sign-in has expired')).textContent).not.toContain('wrong');
});

test('a 401 for a wrong code at set-up signs nobody out, and keeps the secret that was scanned', async () => {
  await signedInAdmin();
  server.deviate('wrongSetUpCodeIs401');
  renderScreen('/security');
  await press('Set up two-step');
  const secret = (await screen.findByText(/^[A-Z2-7]{32}$/)).textContent;
  await fill('Authenticator code', '123');
  await press('Verify');
  await alertWith('That code is wrong');
  await fill('Authenticator code', new TOTP({ secret }).generate());
  await press('Verify');
  expect(await screen.findByText('Save your two-step backup codes')).toBeTruthy();
});

test('two-step is not shown as off while it is on, and backup codes that may be gone are said to be', async () => {
  await turnOnTwoStep(await signedInAdmin());
  server.deviate('turningOffTwoStepIgnored', 'backupCodesRenamed');
  renderScreen('/security');
  await press('Turn off two-step');
  await press('Turn two-step off');
  await press('Make new backup codes');
  await press('Make new codes');
  await alertWith('may have stopped working');
  expect([screen.queryByText('On')?.textContent, screen.queryByText('Off')]).toEqual(['On', null]);
});

test('a sign-out that the server ignores is not shown as one', async () => {
  await signedInAdmin();
  server.deviate('logoutIgnored');
  renderScreen('/security');
  await press('Sign out');
  await alertWith('you are still signed in');
  expect(location.pathname).toBe('/security');
});

test('an account answer that names nobody is not taken for a session that outlived signing out', async () => {
  await signedInAdmin();
  server.deviate('noSessionIsEmptyAccount');
  const leave = vi.spyOn(location, 'replace').mockReturnValue();
  renderScreen('/security');
  await press('Sign out');
  await waitFor(() => expect(leave).toHaveBeenCalledWith('/login'));
});

test('a route that refuses the session cookie does not send a signed-in admin round to sign in', async () => {
  await signedInAdmin();
  server.deviate('sessionsNeedBearer');
  renderScreen('/security');
  await screen.findByText('Off');
  await expect(client.oauth.sessions.list()).rejects.toThrow('although you are signed in');
  await press('Set up two-step');
  expect(await screen.findByLabelText('Authenticator code')).toBeTruthy();
});

test.each(['noSessionIs403', 'noSessionIsEmptyAccount', 'accountMissing'] as const)(
  'with %s, a visitor can still sign in',
  async (deviation) => {
    const admin = await signedInAdmin();
    await signOut(admin);
    server.deviate(deviation);
    renderScreen('/security');
    await screen.findByText('Set up two-step');
    expect([screen.queryByText('On'), screen.queryByText('Off')]).toEqual([null, null]);
    await press('Sign in', 'link');
    await fill('Email', admin.email);
    await fill('Password', PASSWORD);
    await press('Sign in');
    await heading('Security');
  },
);

test.each([
  ['activeAsTimeZero', [false, true]],
  ['timesAsSeconds', [false, true]],
  ['timesWithoutZone', [false, true]],
  ['otherSpellings', [false, true]],
  ['revokedAsFlag', undefined],
  ['accountWrapped', undefined],
] as const)('with %s, an active and a revoked key are read as revoked: %j', async (deviation, expected) => {
  const admin = await signedInAdmin();
  const key = newKeyPair().publicKey;
  await admin.operate({ kind: 'add', key });
  await admin.operate({ kind: 'revoke', key });
  server.deviate(deviation);
  const { signingKeys } = await client.getAccount();
  expect(signingKeys?.map(({ revokedAt }) => Boolean(revokedAt))).toEqual(expected);
});

test('signup, its mailed link and signing in work with every harmless difference at once', async () => {
  server.deviate('otherSpellings', 'activeAsTimeZero', 'timesAsSeconds', 'noDateHeader', 'sessionsIncludeApps');
  const admin = new Admin(server.origin);
  renderScreen('/signup');
  await fill('Organisation name', 'Acme');
  await fill('Email', admin.email);
  await fill('Password', PASSWORD);
  await press('Continue');
  await press('Continue without a passkey');
  const [code] = await screen.findAllByText(/^WV-/);
  await press('I have saved them');
  await fill('Vault code', code.textContent);
  await press('Confirm code');
  await heading('Save your recovery file');

  cleanup();
  renderScreen(`/verify?token=${mailedToken(server, admin.email)}`);
  await press('Verify email');
  await screen.findByText('Your email is verified.');
  cleanup();
  await submitSignIn(admin);
  await heading('Overview');
  expect(pageText()).toContain('Acme');
});

describe('the keys stay reachable', () => {
  let admin: Admin;
  beforeAll(async () => {
    admin = new Admin(server.origin);
    admin.owner.publicKey = RECORD.ownerPublicKey;
    admin.signing.publicKey = RECORD.signingPublicKey;
    await admin.signUp();
  });

  async function restoreAndOpenBackup() {
    const record = { ...RECORD, account: { ...RECORD.account, contractAddress: admin.address } };
    renderScreen('/restore');
    await userEvent.upload(await screen.findByLabelText('Recovery file'), new File([JSON.stringify(record)], 'a.json'));
    await fill('Vault code', CODE);
    await press('Restore keys');
    await heading('Keys restored');

    cleanup();
    renderScreen('/backup');
    await screen.findByText('Sign out');
    await waitFor(() => expect(queryClient.isFetching()).toBe(0));
    return screen.findByText('Download recovery file');
  }

  const ROUTES_OF_THESE_SCREENS = ['config', 'getAccount'];
  const mayReachTheseScreens = (name: DeviationName) =>
    (DEVIATIONS[name] as Deviation).targets?.some((route) => ROUTES_OF_THESE_SCREENS.includes(route)) ?? true;
  const names = Object.keys(DEVIATIONS) as DeviationName[];

  test.each(names.filter(mayReachTheseScreens))('with %s, by Restore and on Backup', async (deviation) => {
    server.deviate(deviation);
    expect(await restoreAndOpenBackup()).toBeTruthy();
  });

  test('with all other deviations, since Restore and Backup never call their routes', async () => {
    const called = new Set<string>();
    const noteRoute: Deviation = ({ route, url, pass }) => {
      called.add(route ?? url.pathname);
      return pass();
    };
    server.deviate(noteRoute, ...names.filter((name) => !mayReachTheseScreens(name)));
    await restoreAndOpenBackup();
    expect(called).toEqual(new Set(ROUTES_OF_THESE_SCREENS));
  });
});

const LINKS = {
  termsUrl: 'https://example.com/terms',
  privacyUrl: '/privacy',
  supportUrl: 'https://example.com/help',
  billingUrl: 'https://example.com/billing',
};
const linkTarget = async (name: string) => (await screen.findByRole('link', { name })).getAttribute('href');

test('the frame and signup link to the pages that config.json names', async () => {
  await signedInAdmin();
  server.deviate(withSettings(LINKS));
  renderScreen('/security');
  expect(await Promise.all(['Terms', 'Privacy', 'Support', 'Billing'].map(linkTarget))).toEqual(Object.values(LINKS));
  cleanup();
  renderScreen('/signup');
  expect([await linkTarget('terms of service'), await linkTarget('privacy policy')]).toEqual([
    LINKS.termsUrl,
    '/privacy',
  ]);
  expect(screen.getByRole('link', { name: 'terms of service' }).getAttribute('target')).toBe('_blank');
});

test('the public check has the links but for billing, and asks for nothing but config.json', async () => {
  const asked: string[] = [];
  server.deviate(withSettings(LINKS), ({ url, pass }) => {
    asked.push(url.pathname);
    return url.pathname === '/config.json' ? pass() : refuse(500, 'Not for the public check')();
  });
  // The page starts its hashing worker early, and the simulated browser has no workers.
  vi.stubGlobal('Worker', EventTarget);
  renderScreen('/check');
  await screen.findByLabelText('Receipt');
  expect(await linkTarget('Support')).toBe(LINKS.supportUrl);
  expect([screen.queryByText('Billing'), asked]).toEqual([null, ['/config.json']]);
});

test('a setting that is unknown or not valid is named, and the others apply', async () => {
  await signedInAdmin();
  server.deviate(withSettings({ fromNextRelease: 1, termsUrl: 'javascript:0', supportUrl: LINKS.supportUrl }));
  renderScreen('/security');
  await alertWith(/no setting “fromNextRelease”.*termsUrl is not valid/);
  expect([await linkTarget('Witnesses'), await linkTarget('Support')]).toEqual(['/witnesses', LINKS.supportUrl]);
  expect(screen.queryByText('Terms')).toBeNull();
});
