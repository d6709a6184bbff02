import { cleanup, screen, within } from '@testing-library/react';
import { expect, test } from 'vitest';
import {
  accountAnswer,
  alertWith,
  CODE,
  fill,
  gateway,
  press,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import { noteUnverified } from '../../session/awaited-email.ts';

const LOGIN = 'POST /v1/auth/login';
const ACCOUNT = 'GET /v1/account';
const MAGIC = 'POST /v1/auth/magic/consume';
const MFA = 'POST /v1/auth/login/mfa';
const PASSWORD = 'correct horse battery staple';
const overview = () => screen.findByRole('heading', { name: 'Overview' });

/** Nobody is signed in until a password or a sign-in link has been sent. */
function serveSignedOut(answers: Parameters<typeof serve>[0] = {}) {
  const server = serve(answers);
  const whenSignedIn = server.answers[ACCOUNT];
  server.answers[ACCOUNT] = (...request) => {
    if (![LOGIN, MAGIC].some((route) => server.sentTo(route).length > 0)) return refusal(401)();
    return typeof whenSignedIn === 'function' ? whenSignedIn(...request) : whenSignedIn;
  };
  return server;
}

async function signIn(email = 'admin@example.com', password = PASSWORD) {
  await fill('Email', email);
  await fill('Password', password);
  await press('Sign in');
}

test('each failure has its own words, typed input stays, and nothing is sent again by itself', async () => {
  const server = serveSignedOut({ [LOGIN]: refusal(401, 'Wrong email or password') });
  renderScreen('/login');
  await signIn();
  await alertWith('That email or password is not right');
  expect(screen.getByLabelText('Email').getAttribute('autocomplete')).toBe('username');
  expect(screen.getByLabelText('Password').getAttribute('autocomplete')).toBe('current-password');
  const failures = [
    [refusal(403), 'Verify your email first'],
    [refusal(429, 'Slow down', { 'Retry-After': '42' }), 'Wait 42 seconds'],
    [refusal(503), 'problem on its side'],
    [refusal(503, 'Down', { 'Retry-After': '1800' }), 'in 30 minutes'],
    [gateway(502, '<h1>Bad gateway</h1>'), 'could not be reached'],
    [() => Promise.reject(new TypeError('Failed to fetch')), 'offline'],
    [() => Promise.reject(new DOMException('', 'TimeoutError')), 'within 30 seconds'],
  ] as const;
  for (const [answer, words] of failures) {
    server.answers[LOGIN] = answer;
    await press('Sign in');
    await alertWith(words);
  }
  expect(server.sentTo(LOGIN)).toEqual(
    Array(failures.length + 1).fill({ email: 'admin@example.com', password: PASSWORD }),
  );
  server.answers[LOGIN] = {};
  await press('Sign in');
  await overview();
});

test('a gateway’s 403 is not "not verified", and Try again signs in', async () => {
  const server = serveSignedOut({ [LOGIN]: gateway(403, 'Forbidden') });
  renderScreen('/login');
  await signIn();
  await alertWith('Witnium could not be reached');
  server.answers[LOGIN] = {};
  await press('Try again');
  await overview();
});

test.each([
  ['/verify?token=t', 'GET /v1/auth/verify', 'Verify email', 'Sign in'],
  ['/magic?token=t', 'POST /v1/auth/magic/consume', 'Sign in', 'Overview'],
])('a gateway’s 404 at %s is not "already used"', async (path, route, button, then) => {
  const server = serveSignedOut({ [route]: gateway(404) });
  renderScreen(path);
  await press(button);
  await alertWith('Witnium could not be reached');
  server.answers[route] = {};
  await press('Try again');
  await screen.findByRole('heading', { name: then });
});

test('a field’s error sits at that field, marks it, describes it and takes the focus', async () => {
  serveSignedOut({ [LOGIN]: refusal(401, 'Wrong email or password') });
  renderScreen('/login');
  for (const [email, label, words] of [
    ['nobody', 'Email', 'Enter your email address'],
    ['admin@example.com', 'Password', 'Wrong email or password'],
  ]) {
    await signIn(email);
    const [alert, field] = [await alertWith(words), screen.getByLabelText(label)];
    expect(screen.getAllByRole('alert')).toEqual([field.nextElementSibling]);
    expect([...document.querySelectorAll('[aria-invalid=true]')]).toEqual([field]);
    expect(field.getAttribute('aria-describedby')).toContain(alert.id);
    expect(document.activeElement).toBe(field);
  }
});

test('a browser that drops the cookie is told to allow site data', async () => {
  serveSignedOut({ [LOGIN]: {}, 'GET /v1/account': refusal(401) });
  renderScreen('/login');
  await signIn();
  await alertWith('Allow cookies and site data');
});

test.each([
  ['a login answer of another shape', { [LOGIN]: { mfaRequired: 'no' } }],
  ['no account route', { [LOGIN]: {}, 'GET /v1/account': refusal(404, 'Cannot GET /v1/account') }],
  ['an account that is a list', { [LOGIN]: {}, 'GET /v1/account': [accountAnswer()] }],
  ['an account that is a web page', { [LOGIN]: {}, 'GET /v1/account': gateway(200, '<!doctype html>') }],
])('sign-in finishes with %s', async (_name, answers) => {
  serveSignedOut(answers);
  renderScreen('/login');
  await signIn();
  expect(await overview()).toBeTruthy();
});

test('the code is one field: any script’s digits work, a leading zero stays, and a vault code is never sent', async () => {
  const server = serveSignedOut({
    [LOGIN]: { mfaRequired: true, mfaToken: 't' },
    [MFA]: refusal(401, 'That code is wrong'),
  });
  renderScreen('/login');
  await signIn();
  const field = await screen.findByLabelText('Authenticator code');
  expect([field.getAttribute('autocomplete'), document.activeElement]).toEqual(['one-time-code', field]);
  const typed = ['012 345', '٠١٢٣٤٥', '۰۱۲۳۴۵', '०१२–३४५', '０１２３４５'];
  for (const code of typed) {
    await fill('Authenticator code', CODE.slice(0, -2));
    await press('Verify');
    await alertWith('looks like a vault code');
    await fill('Authenticator code', code);
    await press('Verify');
    await alertWith('wrong');
  }
  expect(server.sentTo(MFA).map(({ code }) => code)).toEqual(typed.map(() => '012345'));
  server.answers[MFA] = refusal(429, 'Slow down', { 'Retry-After': '299' });
  await press('Verify');
  await alertWith('Wait 5 minutes');
});

test('a proxy’s 401 on signing out says that it failed, and stays on the page', async () => {
  serve({ 'POST /v1/auth/logout': gateway(401, '<h1>Sign in to the proxy</h1>') });
  await storeVault();
  renderScreen('/security');
  await press('Sign out');
  await alertWith('Signing out failed');
  expect(location.pathname).toBe('/security');
});

test('a reset link opened in another browser takes the address for a password manager, and does not send it', async () => {
  const server = serve({ 'POST /v1/auth/reset-password': refusal(410) });
  renderScreen('/reset?token=t');
  await fill('Email', 'admin@example.com');
  await fill('New password', PASSWORD);
  expect(screen.getByLabelText('Email').getAttribute('autocomplete')).toBe('username');
  await press('Change password');
  await alertWith('Ask for a new one');
  expect(server.sentTo('POST /v1/auth/reset-password')).toEqual([{ token: 't', password: PASSWORD }]);
});

test('after resets for two addresses, a link names neither', async () => {
  serve({ 'POST /v1/auth/forgot-password': {} });
  renderScreen('/forgot');
  for (const email of ['a@example.com', 'b@example.com']) {
    await fill('Email', email);
    await press('Send link');
    await press('Ask again');
  }
  cleanup();
  renderScreen('/reset?token=for-a');
  expect((await screen.findByLabelText<HTMLInputElement>('Email')).value).toBe('');
});

test('a shown password is kept out of the browser’s saved form state', async () => {
  serve();
  renderScreen('/reset?token=t');
  const field = await screen.findByLabelText<HTMLInputElement>('New password');
  await press('Show');
  expect([field.type, field.getAttribute('autocomplete')]).toEqual(['text', 'off']);
  await press('Hide');
  expect([field.type, field.getAttribute('autocomplete')]).toEqual(['password', 'new-password']);
});

test('a mistyped vault code is not sent as a password', async () => {
  const server = serveSignedOut();
  renderScreen('/login');
  await signIn('admin@example.com', CODE.replace('0', '9'));
  await alertWith('It was not sent');
  expect(server.sentTo(LOGIN)).toEqual([]);
});

test.each([
  [[], ''],
  [['new@example.com'], 'new@example.com'],
  [['new@example.com', 'newer@example.com'], ''],
])('with signups for %j, verifying leads to a form with “%s”, whoever is signed in', async (signups, filled) => {
  const server = serve({ 'GET /v1/auth/verify': {} });
  for (const email of signups) noteUnverified(email);
  renderScreen('/verify?token=t');
  await press('Verify email');
  await screen.findByText('Your email is verified.');
  await fill('Password', PASSWORD);
  expect(server.sentTo(ACCOUNT)).toHaveLength(1);
  expect(screen.getByLabelText<HTMLInputElement>('Email').value).toBe(filled);
});

test('a route that the server lacks is said plainly, with the route under Details', async () => {
  serve();
  renderScreen('/forgot');
  await fill('Email', 'admin@example.com');
  await press('Send link');
  const alert = await alertWith('does not offer this');
  expect(alert.querySelector('details')?.textContent).toContain('POST /v1/auth/forgot-password');
  expect(within(alert).queryByRole('button')).toBeNull();
});
