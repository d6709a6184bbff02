// Mounts the real screens without a browser: a simulated DOM and IndexedDB, and a server that each test scripts.
import 'fake-indexeddb/auto';
import { QueryClientProvider } from '@tanstack/react-query';
import { cleanup, configure, isInaccessible, render, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import type { ReactNode } from 'react';
import { RouterProvider, type RouteObject } from 'react-router';
import { afterEach, onTestFinished, vi } from 'vitest';
import { createRouter } from '../../src/app/router.tsx';
import { ROUTES } from '../../src/app/routes.tsx';
import { queryClient } from '../../src/lib/query-client.ts';
import { recordDigest, type VaultRecord } from '../../src/vault/format/record.ts';
import type { Notes } from '../../src/vault/storage/notes.ts';
import { listVaults, writeEntry } from '../../src/vault/storage/store.ts';
import expected from '../vectors/expected.json';
import vector from '../vectors/recovery-v2.json';
import { withAnyAction } from './button-names.ts';

// Printing the page for each try that fails, and working out styles for each role, would take most of the time.
configure({ asyncUtilTimeout: 10_000, defaultHidden: true, getElementError: (message) => new Error(message ?? '') });

afterEach(async () => {
  cleanup();
  queryClient.clear();
  localStorage.clear();
  sessionStorage.clear();
  for (const { record } of await listVaults()) await writeEntry(record.ownerPublicKey, () => null);
});

export const RECORD = vector as VaultRecord;
export const CODE: string = expected.codes[0].code;
export const ADDRESS = RECORD.account!.contractAddress;

/** The account answer that goes with `RECORD`. */
export const accountAnswer = () => ({
  userId: RECORD.account!.userId,
  email: RECORD.account!.email,
  orgId: RECORD.account!.orgId,
  orgName: 'Acme Instruments',
  mfaEnabled: false,
  contract: { address: ADDRESS, version: '5.0.0', ownerPublicKey: RECORD.ownerPublicKey, ownerNonce: 0, paused: false },
  signingKeys: [{ publicKey: RECORD.signingPublicKey, addedAt: '2026-01-01T00:00:00Z', revokedAt: null }],
});

export async function storeVault(record = RECORD, notes?: Notes) {
  const proof = { digest: await recordDigest(record), at: new Date().toISOString() };
  await writeEntry(record.ownerPublicKey, () => ({ record, notes: notes ?? { proof } }));
}

type Answer = object | ((body, init: RequestInit) => object | Promise<object>);

export const refusal =
  (status: number, message = 'Refused', headers = {}) =>
  () =>
    Response.json({ message }, { status, headers });
export const gateway =
  (status: number, body = 'Not Found') =>
  () =>
    new Response(body, { status });

/** Answers by "METHOD /path", with JSON or a function. It starts signed in, and `answers` can be changed at any time. */
export function serve(given: Record<string, Answer> = {}) {
  const answers: Record<string, Answer> = {
    'GET /config.json': {},
    'GET /v1/account': accountAnswer(),
    'GET /v1/oauth/sessions': { sessions: [] },
    ...given,
  };
  const requests: { route: string; body }[] = [];
  vi.stubGlobal('fetch', async (url: string, init: RequestInit) => {
    const route = `${init.method ?? 'GET'} ${new URL(url, location.origin).pathname}`;
    const body = typeof init.body === 'string' ? JSON.parse(init.body) : undefined;
    requests.push({ route, body });
    const answer = answers[route] ?? refusal(404, `Cannot ${route}`);
    const result = typeof answer === 'function' ? await answer(body, init) : answer;
    return result instanceof Response ? result : Response.json(result, { headers: { Date: new Date().toUTCString() } });
  });
  return {
    answers,
    sentTo: (route: string) => requests.filter((request) => request.route === route).map(({ body }) => body),
  };
}

function renderRoutes(routes: RouteObject[], path: string) {
  history.replaceState(null, '', path);
  const router = createRouter(routes);
  onTestFinished(() => router.dispose());
  return render(
    <QueryClientProvider client={queryClient}>
      <RouterProvider router={router} />
    </QueryClientProvider>,
  );
}

export const renderInApp = (element: ReactNode, path = '/') => renderRoutes([{ path: '*', element }], path);

export const renderScreen = (path: string) => renderRoutes(ROUTES, path);

/** Answers the browser's "Leave this page?" question, and returns the mock that was asked. */
export function answerLeaveQuestion(answer: 'leave' | 'stay') {
  const confirm = vi.fn((_question: string) => answer === 'leave');
  vi.stubGlobal('confirm', confirm);
  return confirm;
}

const user = () => userEvent.setup({ delay: null, pointerEventsCheck: 0 });

/** Whether a person could get at it: it is not hidden, not folded away, and not behind a dialog. */
function isWithinReach(control: HTMLElement) {
  const dialog = [...document.querySelectorAll('dialog[open]')].at(-1);
  if (dialog && !dialog.contains(control)) return false;
  const isFoldedAway = control.closest('details:not([open])') && !control.closest('summary');
  return !isFoldedAway && !control.closest('dialog:not([open])') && !isInaccessible(control);
}

/** Waits until exactly one of these controls can be used, so that a test cannot pass by pressing nothing. */
function usableControl(name: string | RegExp, findAll: () => HTMLElement[]) {
  return waitFor(() => {
    const usable = findAll().filter(
      (control) => isWithinReach(control) && !control.matches(':disabled, [aria-disabled=true]'),
    );
    if (usable.length !== 1) throw new Error(`${usable.length} controls named ${String(name)} can be used.`);
    return usable[0];
  });
}

export async function fill(label: string | RegExp, text: string) {
  const [actor, field] = [user(), await usableControl(label, () => screen.queryAllByLabelText(label))];
  await actor.clear(field);
  if (text) await actor.paste(text);
}

export const press = async (name: string | RegExp, role = 'button') =>
  user().click(await usableControl(name, () => screen.queryAllByRole(role, { name: withAnyAction(name) })));

/** Waits for the text to show in an alert, and returns that alert. */
export function alertWith(text: string | RegExp) {
  return screen.findByText((_own, element) => element?.role === 'alert' && Boolean(element.textContent.match(text)));
}
