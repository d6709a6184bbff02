import { afterEach, expect, test, vi } from 'vitest';
import type { BrowserModules } from './browser.ts';
import { runModel } from './stop-model.ts';

const RUNS = Number(process.env.MODEL_RUNS ?? 50);
/** A run with a fault put in ends as soon as the model catches it. */
const MOST_RUNS_TO_CATCH = 120;
const TIMEOUT_MS = 300_000;

afterEach(() => void vi.useRealTimers());

test(
  'a reported stop is true and stays true, revokes no other key, and finishes once the routes work',
  () => runModel(RUNS),
  TIMEOUT_MS,
);

function revokeNothingWithoutTheList(app: BrowserModules) {
  const { stopAgents, client } = app;
  app.stopAgents = async (goal, owner, report) => {
    const listWorks = await client.oauth.sessions.list().then(Boolean, () => false);
    return stopAgents(goal, listWorks ? owner : null, report);
  };
}

function coverOnlyTheAgentsAtTheClick(app: BrowserModules) {
  const { prototype } = app.Targets;
  vi.spyOn(prototype, 'covers').mockImplementation(function (this: typeof prototype, session) {
    return this.hasSession(session);
  });
}

function countUnlistedKeysAsRevoked({ Targets }: BrowserModules) {
  vi.spyOn(Targets.prototype, 'standingOf').mockImplementation((key, { signingKeys }) =>
    signingKeys.some(({ publicKey, revokedAt }) => publicKey === key && !revokedAt) ? 'active' : 'revoked',
  );
}

function assumeThatDisconnectingSendsTheRevoke(app: BrowserModules) {
  const { stopAgents } = app;
  app.stopAgents = async (goal, owner, report) => {
    const { address = '', ownerNonce = 0 } = goal.account;
    const key = goal.sessions?.[0]?.signingKey;
    if (key) await app.notePendingChange(goal.ownerPublicKey!, { address, nonce: ownerNonce + 1, kind: 'revoke', key });
    return stopAgents(goal, owner, report);
  };
}

function letWaitingApprovalsGoOn({ waitingApprovals }: BrowserModules) {
  vi.spyOn(waitingApprovals, 'cancelWaitingApprovals').mockResolvedValue();
}

function giveUpWhenTheUnlockRunsOut(app: BrowserModules) {
  const { emergencyStopOutcome } = app;
  app.emergencyStopOutcome = (findings) => ({ ...emergencyStopOutcome(findings), remains: undefined });
}

function passOverLabelledKeys(app: BrowserModules) {
  const { stopAgents } = app;
  app.stopAgents = async (goal, owner, report) => {
    const { keys, ...findings } = await stopAgents(goal, owner, report);
    return { ...findings, keys: keys && { ...keys, unrecognised: keys.unrecognised.filter(({ name }) => !name) } };
  };
}

test.each([
  ['lets a waiting approval go on', letWaitingApprovalsGoOn, 'cancels the approvals that are waiting'],
  ['gives up when its unlock runs out', giveUpWhenTheUnlockRunsOut, 'known keys are revoked whenever'],
  ['passes over a labelled key in silence', passOverLabelledKeys, 'every key that can still sign is named'],
  ['revokes nothing while the list is down', revokeNothingWithoutTheList, 'known keys are revoked whenever'],
  ['misses an agent approved while its dialog is open', coverOnlyTheAgentsAtTheClick, 'access ends whenever'],
  ['counts a key that is not listed yet as revoked', countUnlistedKeysAsRevoked, '"revoked" is true'],
  ['announces a revoke that was never sent', assumeThatDisconnectingSendsTheRevoke, 'change was really sent'],
])(
  'the model catches a stop that %s',
  (_fault, putBack, brokenRule) => expect(runModel(MOST_RUNS_TO_CATCH, putBack)).rejects.toThrow(brokenRule),
  TIMEOUT_MS,
);
