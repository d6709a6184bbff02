import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { staticDashboard } from '../../sandbox/site/static-dashboard.ts';
import {
  DEVIATIONS,
  startDeviatingServer,
  type DeviatingServer,
  type DeviationName,
} from '../../test/support/deviating-server.ts';
import { withSettings } from '../../test/support/deviations/exchange.ts';
import { randomEmail } from '../../test/support/sandbox.ts';
import { smallBuild } from '../../test/support/small-build.ts';
import { doctor } from './doctor.ts';

const { folder, sums } = smallBuild();
const dashboard = staticDashboard(folder, '/dashboard/');
let server: DeviatingServer;
beforeAll(async () => void (server = await startDeviatingServer({ dashboard })));
afterAll(() => server.close());

async function examine(deviations: Parameters<DeviatingServer['deviate']>, { origin, deviate } = server) {
  deviate(...deviations);
  const lines: string[] = [];
  const { status, verdicts } = await doctor(`${origin}/dashboard/`, {
    // The files are tested elsewhere, and fetching each three times would take most of the time.
    checksums: sums.split('\n').find((line) => line.endsWith('recover.html'))!,
    signup: randomEmail(),
    // The sandbox's blocks take no time, so a change that does not show at once never will.
    chainSeconds: 0,
    print: (more) => lines.push(...more),
  });
  const problemsOf = (title: string) =>
    verdicts.find((verdict) => verdict.title === title && verdict.state === 'fails')?.problems.join('\n');
  return { status, verdicts, problemsOf, text: lines.join('\n') };
}

/** For each row of the report, the deviations that must fail it, with the words that name each. */
const FAILING: Record<string, Partial<Record<DeviationName, RegExp>>> = {
  'Files, headers and settings': { noDateHeader: /the Date header: Accounts does not send it/ },
  'Keys outlast signing out': { logoutClearsStorage: /tells the browser to delete its storage/ },
  'OAuth discovery': { otherIssuer: /issuer is ".*\/oidc"/ },
  Signup: { usedLinkIs409: /A link that is used already must be refused .* HTTP 409/ },
  'Signing in and out': {
    wrongPasswordIs403: /A wrong password must be refused with HTTP 401/,
    unverifiedEmailIs401: /not verified must be refused with HTTP 403/,
    logoutIgnored: /The session still works afterwards/,
    noSessionIsEmptyAccount: /must be refused with HTTP 401. It answered HTTP 200/,
    noSessionIs403: /must be refused with HTTP 401. It answered HTTP 403/,
  },
  'Sign-in links': {
    mailedLinksMissing: /magic\/request .*The server does not have it/,
    rateLimitWithoutRetryAfter: /429 without Retry-After/,
  },
  'Two-step sign-in': {
    secondStepRenamed: /login must succeed with mfaRequired and mfaToken/,
    endedSignInIs401: /An mfaToken that is used already must be refused with HTTP 410/,
    wrongSignInCodeIs403: /login\/mfa .*A wrong code must be refused with HTTP 400 or 401/,
    wrongSetUpCodeIs401: /totp\/confirm .*A wrong code must be refused with HTTP 400/,
    backupCodesRenamed: /The answer lacks recoveryCodes/,
    turningOffTwoStepIgnored: /mfaEnabled is true afterwards/,
  },
  'The list of signing keys': {
    accountMissing: /GET \/v1\/account .*The server does not have it/,
    accountWrapped: /The answer lacks signingKeys/,
    revokedAsFlag: /The answer lacks signingKeys\[\].revokedAt/,
    revokedKeysUnlisted: /A revoked key must stay in signingKeys/,
    timesAsSeconds: /signingKeys\[\].addedAt is not in a form/,
  },
  'Adding, revoking and rotating keys': {
    accountNonceIsNext: /POST \/v1\/keys .*HTTP 409, ".*nonce/i,
    otherContractAddress: /not the address that signup gave/,
    requestNonceIsCurrent: /POST \/v1\/keys .*HTTP 409, ".*nonce/i,
    staleNonceIs400: /A nonce that is used already must be refused with HTTP 409/,
    changesNeverShow: /the change and its ownerNonce did not show/,
    keyBodyRenamed: /publicKey should not be empty/,
  },
  'Pausing the contract': { otherPauseOps: /contracts\/pause .*signature/ },
  'The consent page': {
    consentIsOnlyAPage: /It answered with a web page/,
    consentWithoutRedirect: /would refuse this request. The address that its answer would go to/,
    consentKeyChanges: /newKey must be the same each time/,
    consentUnderstatesScopes: /scopes left out .*witnesses:write/,
    endedConsentIs400: /A request that has ended must be refused with HTTP 404 or 410/,
    denyMissing: /abort .*must send access_denied/,
  },
  'The list of agents': {
    sessionsAsBareList: /The answer must be a JSON object/,
    sessionsNeedBearer: /HTTP 401/,
    sessionKeyRenamed: /No entry has the signingKey/,
    sessionsPaged: /It seems to come in pages \(nextCursor\)/,
  },
  'Disconnecting agents': {
    disconnectMissing: /DELETE .*HTTP 404/,
    disconnectIgnored: /The agent is still listed afterwards/,
    disconnectKeepsKey: /the revoke of the agent’s key did not show/,
  },
  'Witnessing files': {
    otherScopeNames: /invalid_scope.*See the setting scopes/,
    ownClientNeedsKey: /own OAuth client: .*ended at \/dashboard\/consent/,
    tokenOutlastsLogout: /still lists witnesses after signing out/,
    statusUnknown: /finalize .*status/,
    finalizeAnswersPending: /has not finished recording it/,
    signatureNull: /without a signature/,
    signatureInBase64: /signature is in an encoding/,
    idIsNotIntentId: /id must be its intentId/,
    payloadHasMoreMembers: /exactly contract, intentId and dataHash/,
    idempotencyKeysIgnored: /propose .*same Idempotency-Key/,
    secondFinalizeRefused: /finalize .*same Idempotency-Key.*Already finalized/,
    outOfCreditsIs403: /HTTP 403, "Insufficient credits/,
    timesWithoutZone: /createdAt is not in a form/,
  },
  'The list of witnesses': {
    listMissing: /HTTP 404/,
    listOldestFirst: /newest witness first/,
    listIgnoresHashFilter: /With \?dataHash/,
    listIgnoresSignerFilter: /With \?signer/,
    listIgnoresCursor: /It seems to ignore \?cursor/,
    listCursorRenamed: /paged by next, and must be paged by nextCursor/,
    listLagsBehind: /must be listed once it is finalized/,
    listIncludesIntents: /only finished witnesses/,
    chainApiHidesHeaders: /must name Retry-After and Date in Access-Control-Expose-Headers/,
  },
  'The public check of a receipt': {
    publicRouteLacksV5: /HTTP 404, "Witness not found"/,
    publicRouteNeedsSignIn: /HTTP 401/,
    publicTimeDiffers: /A genuine receipt does not pass.*time/,
    unknownWitnessIs500: /A witness that does not exist must be refused with HTTP 404 or 410/,
  },
};
const FAILING_CASES = Object.entries(FAILING).flatMap(([title, deviations]) =>
  Object.entries(deviations).map(([name, words]) => [name as DeviationName, title, words] as const),
);

/** The dashboard handles these fully, so they are tried together. */
const HARMLESS: DeviationName[] = [
  'chainApiElsewhere',
  'otherScopeNamesConfigured',
  'sessionsIncludeApps',
  'otherSpellings',
  'activeAsTimeZero',
  'statusSealed',
];

/**
 * A run of doctor takes a hundred requests, so each run tries one deviation from each of these groups of rows. Groups
 * share no route, so a deviation can neither hide another group's nor fail its row.
 */
const INDEPENDENT_ROWS = [
  ['Keys outlast signing out', 'Signup', 'Signing in and out', 'Sign-in links'],
  ['Two-step sign-in'],
  ['Adding, revoking and rotating keys', 'Pausing the contract'],
  ['The consent page', 'The list of agents', 'Disconnecting agents'],
  ['Witnessing files', 'The list of witnesses', 'The public check of a receipt'],
];
/** These reach beyond their group. Each has a run to itself, like the deviations of the rows that are in no group. */
const FAR_REACHING: DeviationName[] = [
  'logoutIgnored',
  'otherContractAddress',
  'accountNonceIsNext',
  'otherScopeNames',
  'timesWithoutZone',
];

const GROUPS = INDEPENDENT_ROWS.map((titles) =>
  FAILING_CASES.filter(([name, title]) => titles.includes(title) && !FAR_REACHING.includes(name)).map(([name]) => name),
);

/** The deviations that are tried in one run with this one, itself included. */
function triedWith(name: DeviationName): DeviationName[] {
  const position = GROUPS.find((group) => group.includes(name))?.indexOf(name);
  return position === undefined ? [name] : GROUPS.flatMap((group) => group[position] ?? []);
}

const runs = new Map<string, ReturnType<typeof examine>>();

function examineOnce(names: DeviationName[]) {
  const key = names.join();
  if (!runs.has(key)) runs.set(key, examine(names));
  return runs.get(key)!;
}

test.each(FAILING_CASES)('%s fails "%s", and is named', async (name, title, words) => {
  const { status, problemsOf, text } = await examineOnce(triedWith(name));
  expect([status, problemsOf(title)], text).toEqual([1, expect.stringMatching(words)]);
});

test('what the dashboard handles fully fails nothing', async () => {
  const { status, verdicts, text } = await examine(HARMLESS);
  const notWorking = verdicts.filter(({ state }) => state !== 'works').map(({ title }) => title);
  expect([status, notWorking], text).toEqual([0, ['Sign-in links', 'Password reset']]);
});

test('what doctor cannot bring about is reported as not checked', async () => {
  const { status, text } = await examine(['outOfCredits']);
  expect(status).toBe(0);
  expect(text).toMatch(/unknown +Witnessing files\n.*Not checked, since the throwaway organisation has no credits/);
  expect(text).toMatch(/were not checked:\n.*402\n.*429/);
});

test('a rate limit on the public route is not reported as a receipt that fails', async () => {
  const { status, text } = await examine(['publicRouteRateLimited']);
  expect(text).toMatch(/unknown +The public check of a receipt\n.*asked doctor to slow down/);
  expect(status).toBe(0);
});

test('on a server as published, it looks for the recovery-file upload', async () => {
  const published = await startDeviatingServer({ dashboard, profile: 'published' });
  onTestFinished(published.close);
  const withUpload = await examine([], published);
  expect(withUpload.text).toMatch(/own page has a file field.*pre-launch convenience/);
  expect(withUpload.text).toContain('sandbox/oauth/interaction-routes.ts');

  const without = await examine(['noRecoveryFileUpload'], published);
  expect(without.problemsOf('The consent page')).toMatch(/recovery-file upload .*has no file field/);
  expect(without.text).not.toContain('page has a file field');
});

test('an unknown setting is named, and the others apply as they do in the dashboard', async () => {
  const { status, verdicts, problemsOf } = await examine([withSettings({ fromNextRelease: true })]);
  expect([status, problemsOf('Files, headers and settings')]).toEqual([1, expect.stringContaining('fromNextRelease')]);
  expect(verdicts).toContainEqual(expect.objectContaining({ title: 'Witnessing files', state: 'works' }));
});

test('every deviation is tried above', () => {
  const triedApart = ['outOfCredits', 'publicRouteRateLimited', 'noRecoveryFileUpload'];
  const tried = [...FAILING_CASES.map(([name]) => name), ...HARMLESS, ...triedApart];
  expect(tried.toSorted()).toEqual(Object.keys(DEVIATIONS).toSorted());
});
