// Stops, disconnects, approvals, labels, outages and a full disk overlap at random in two browsers. The server's own state
// judges each claim.
import { IDBObjectStore } from 'fake-indexeddb';
import fc from 'fast-check';
import { expect, vi } from 'vitest';
import { newKeyPair } from '../../sandbox/chain/ed25519.ts';
import type { Account, AgentSession } from '../../src/api/shapes.ts';
import type { Outcome } from '../../src/contract/action-status.tsx';
import type { Findings } from '../../src/contract/stop/findings.ts';
import { wait } from '../../src/lib/wait.ts';
import type { VaultRecord } from '../../src/vault/format.ts';
import { SEED } from '../support/vectors.ts';
import { loadBrowser, type BrowserModules } from './browser.ts';
import { ADDRESS, FAULTS, HANG_MS, ModelServer, ROUTES, type Route } from './server.ts';
import { startVirtualTime } from './virtual-time.ts';

/** No read can show what happened after it, so events this close to the end of a stop do not count against it. */
const LAST_LIST_MS = 100;
const LAST_CONTRACT_READ_MS = 1500;
/** An approval reads its request once more before it begins to wait. */
const APPROVAL_START_MS = 100;
const NOTE_CHECK_MS = 5000;
const noProgress = () => undefined;

class Browser {
  /** The agents' keys that this browser has signed for or was told of, and when. */
  knownSince = new Map<string, number>();
  emergencyStopsAt: number[] = [];
  screen: { account: Account; sessions: AgentSession[] };
  app: BrowserModules;
  world: World;

  constructor(app: BrowserModules, world: World) {
    [this.app, this.world] = [app, world];
    this.screen = { account: { address: ADDRESS }, sessions: [] };
  }

  learn(key: string) {
    if (!this.knownSince.has(key) && !this.world.isDiskFull) this.knownSince.set(key, Date.now());
  }

  async owner() {
    const { record, code } = this.world;
    return { unlocked: await this.app.unlockOrMend(record, await this.app.readCode(code)), address: ADDRESS };
  }

  async openAgentsScreen() {
    const { client, rememberAgents } = this.app;
    const [account, list] = await Promise.allSettled([client.getAccount(), client.oauth.sessions.list()]);
    if (account.status === 'fulfilled') this.screen.account = account.value;
    this.screen.sessions = list.status === 'fulfilled' ? list.value.sessions : [];
    await rememberAgents(this.world.record.ownerPublicKey, this.screen.sessions);
    for (const { signingKey } of this.screen.sessions) this.learn(signingKey);
    return { ...this.screen, ownerPublicKey: this.world.record.ownerPublicKey };
  }

  async approve(postMs: number) {
    const { server, postDelays, agentKeys } = this.world;
    const uid = newKeyPair().publicKey;
    agentKeys.add(uid);
    postDelays.set(uid, postMs);
    const request = await this.app.client.consent.get(uid);
    const waitsFrom = Date.now() + APPROVAL_START_MS;
    const approving = this.app.approve({
      uid,
      shown: {
        request,
        account: { ownerPublicKey: server.ownerKey },
        sessions: [],
        keys: { vault: null, error: null },
      },
      label: Promise.resolve(''),
      unlocking: this.owner().then(({ unlocked }) => unlocked),
      signal: new AbortController().signal,
      onWaiting: noProgress,
    });
    const refusal = await approving.catch((error: Error) => error);
    if (refusal) {
      const reasons = ['emergency stop'];
      if (this.world.isDiskFull) reasons.push('Not saved');
      if (server.shownChanges.length > request.ownerNonce + 3) reasons.push('The request changed');
      return expect(refusal.message).toMatch(new RegExp(reasons.join('|')));
    }
    const stopsMeanwhile = this.emergencyStopsAt.filter((time) => time > waitsFrom && time < Date.now());
    expect(stopsMeanwhile, 'a stop cancels the approvals that are waiting').toEqual([]);
    this.learn(uid);
    await wait(postMs);
  }

  async addColleague() {
    const operation = { kind: 'add' as const, key: newKeyPair().publicKey };
    await this.app.runOwnerOperation(await this.owner(), operation, { purpose: 'Test' }).catch((error) => {
      expect(error.message).toMatch(/Witnium|kept coming first|Stale nonce|Not saved/);
    });
  }

  async label(pick: number) {
    const { signingKeys } = this.world.server.account();
    const { publicKey } = signingKeys[pick % signingKeys.length];
    if (!this.world.isDiskFull) await this.app.nameKey(this.world.record.ownerPublicKey, publicKey, 'Build server');
  }

  /** An emergency stop, or with `pick` the Disconnect of one agent. `dialogMs` is how long its dialog stays open. */
  async stop({ withKeys = true, dialogMs = 0, pick = undefined as number | undefined }) {
    const { server, permitted, agentKeys, successes } = this.world;
    const screen = await this.openAgentsScreen();
    const chosen = pick === undefined ? undefined : screen.sessions[pick % screen.sessions.length];
    if (pick !== undefined && !chosen) return;
    await wait(dialogMs);

    const covers = (key: string) => (chosen ? key === chosen.signingKey : agentKeys.has(key));
    const goal = chosen ? { ...screen, sessions: [chosen] } : { ...screen, everyAgent: true };
    const startedAt = Date.now();
    permitted.add(covers);
    if (!chosen) this.emergencyStopsAt.push(startedAt);
    let offeredPauseAt = Infinity;
    const onAccessStuck = () => void (offeredPauseAt = Math.min(offeredPauseAt, Date.now()));
    let findings: Findings;
    let outcome: Outcome;
    // As on the screen, an unlock that has run out is asked for again.
    do {
      const owner = withKeys ? await this.owner() : null;
      findings = await this.app.stopAgents({ ...goal, onAccessStuck }, owner, noProgress);
      outcome = chosen ? this.app.disconnectOutcome(chosen, '', findings) : this.app.emergencyStopOutcome(findings);
    } while (outcome.remains === 'needs unlock');
    permitted.delete(covers);
    for (const { signingKey } of [...(findings.access?.ended ?? []), ...(findings.access?.remaining ?? [])]) {
      this.learn(signingKey!);
    }

    this.checkEachFinding(findings);
    if (!chosen) this.checkEverySignerIsNamed(findings, startedAt);
    const covered = server.agents.filter(
      ({ key, acceptedAt }) => covers(key) && acceptedAt < Date.now() - LAST_LIST_MS,
    );
    if (server.workedSince(startedAt, 'list', 'disconnect')) {
      expect(
        covered.filter(({ connected }) => connected),
        'access ends whenever its routes work',
      ).toEqual([]);
    }
    if (covered.some(({ connected, acceptedAt }) => connected && acceptedAt < startedAt)) {
      expect(offeredPauseAt - startedAt, 'a pause is offered once a request has failed').toBeLessThan(2 * HANG_MS);
    }
    if (withKeys && server.workedSince(startedAt, 'account', 'revoke')) {
      const knownAtStart = covered.filter(({ key }) => this.knownSince.get(key)! < startedAt);
      const unrevoked = knownAtStart.filter(({ key }) => !server.isRevoked(key));
      expect(unrevoked, 'known keys are revoked whenever their routes work').toEqual([]);
    }
    const known = [...this.knownSince].flatMap(([key, since]) => (covers(key) && since < Date.now() ? key : []));
    if (outcome.tone === 'good') {
      const connected = covered.filter(({ connected }) => connected);
      expect(connected, '"can record nothing more" is true').toEqual([]);
      this.world.cutOff.push(...known);
    }
    if (outcome.tone === 'good' && this.app.areKeysStopped(findings.keys)) {
      // An agent that came and went unseen, and whose key the contract does not show yet, is beyond any read.
      const isKnowable = (key: string) =>
        this.knownSince.has(key) || server.findChange('add', key)!.showsAt < Date.now() - LAST_CONTRACT_READ_MS;
      const running = covered.filter(({ key }) => isKnowable(key) && !server.isRevoked(key));
      expect(running, 'a reported success is true').toEqual([]);
      successes.push(...known);
    }
    return findings;
  }

  checkEachFinding({ access, keys }: Findings) {
    const { server } = this.world;
    const connected = server.sessions().map(({ id }) => id);
    expect(access?.ended.filter(({ id }) => connected.includes(id)) ?? [], '"disconnected" is true').toEqual([]);
    const outOfUse = keys ? [...keys.revoked, ...keys.removed] : [];
    expect(
      outOfUse.filter(({ publicKey }) => !server.isRevoked(publicKey)),
      '"revoked" is true',
    ).toEqual([]);
  }

  checkEverySignerIsNamed({ keys }: Findings, startedAt: number) {
    if (!keys) return;
    const { server } = this.world;
    const named = [...keys.active, ...keys.added, ...keys.unrecognised].map(({ publicKey }) => publicKey);
    const unnamed = server.changes.filter(
      ({ kind, key, showsAt }) =>
        kind === 'add' && showsAt < startedAt && !server.isRevoked(key) && !named.includes(key),
    );
    expect(unnamed, 'every key that can still sign is named').toEqual([]);
  }

  /** "Witnium is confirming this" names the change in this note, as one that Witnium has accepted. */
  async checkAnnouncedChange() {
    const sent = (await this.app.readEntryIfAny(this.world.record.ownerPublicKey))?.notes.sent;
    if (sent?.unconfirmed || (sent?.kind !== 'add' && sent?.kind !== 'revoke')) return;
    expect(this.world.server.findChange(sent.kind, sent.key!), 'an announced change was really sent').toBeDefined();
  }
}

class World {
  agentKeys = new Set<string>();
  postDelays = new Map<string, number>();
  /** One test for each stop that is running, of whether it covers a key. */
  permitted = new Set<(key: string) => boolean>();
  wronglyRevoked: string[] = [];
  isDiskFull = false;
  /** The keys whose agents were said to be unable to record. */
  cutOff: string[] = [];
  /** The keys that were said to be revoked. */
  successes: string[] = [];
  record: VaultRecord;
  code: string;
  server: ModelServer;

  constructor(record: VaultRecord, code: string, blockMs: number) {
    [this.record, this.code] = [record, code];
    this.server = new ModelServer(record.ownerPublicKey, record.signingPublicKey, blockMs);
    this.server.onRevokeRequest = (key) => {
      if (![...this.permitted].some((covers) => covers(key))) this.wronglyRevoked.push(key);
    };
  }
}

const who = fc.constantFrom(0, 1);
const stopOptions = { who, withKeys: fc.constantFrom(true, true, true, false), dialogMs: fc.constantFrom(0, 4000) };
const action = <Name extends string, Fields>(
  name: Name,
  fields: { [Key in keyof Fields]: fc.Arbitrary<Fields[Key]> },
) => fc.record(fields, { noNullPrototype: true }).map((values) => ({ name, ...(values as Fields) }));
const anyAction = fc.oneof(
  { weight: 5, arbitrary: action('approve', { who, postMs: fc.constantFrom(50, 3000) }) },
  { weight: 3, arbitrary: action('emergency stop', stopOptions) },
  { weight: 1, arbitrary: action('disconnect', { ...stopOptions, pick: fc.nat(3) }) },
  { weight: 1, arbitrary: action('agent leaves', { pick: fc.nat(3) }) },
  { weight: 1, arbitrary: action('open Agents', { who }) },
  { weight: 1, arbitrary: action('add a colleague', { who }) },
  { weight: 2, arbitrary: action('label a key', { who, pick: fc.nat(3) }) },
  { weight: 1, arbitrary: action('the disk fills up', {}) },
  {
    weight: 3,
    arbitrary: action('outage', {
      routes: fc.oneof(
        fc.constant<Route[]>(['list', 'disconnect']),
        fc.subarray([...ROUTES], { minLength: 1, maxLength: 2 }),
      ),
      fault: fc.constantFrom(...FAULTS),
      forMs: fc.constantFrom(300, 5000, 300_000),
    }),
  },
);
const scenarios = fc.record(
  {
    blockMs: fc.constantFrom(0, 8000, 8000, 85_000),
    /** The browsers in which agents were approved long before. */
    approvedEarlier: fc.array(who, { maxLength: 3 }),
    steps: fc.array(fc.tuple(fc.constantFrom(10, 150, 1000, 3000, 10_000), anyAction), { maxLength: 10, size: 'max' }),
  },
  { noNullPrototype: true },
);
type Scenario = typeof scenarios extends fc.Arbitrary<infer Value> ? Value : never;

async function perform(step: Scenario['steps'][number][1], browsers: Browser[], world: World) {
  const { server } = world;
  if (step.name === 'outage') server.outages.push({ ...step, until: Date.now() + step.forMs });
  else if (step.name === 'agent leaves') server.endGrant(server.agents[step.pick % server.agents.length]);
  else if (step.name === 'the disk fills up') world.isDiskFull = true;
  else if (step.name === 'label a key') await browsers[step.who].label(step.pick);
  else if (step.name === 'approve') await browsers[step.who].approve(step.postMs);
  else if (step.name === 'open Agents') await browsers[step.who].openAgentsScreen();
  else if (step.name === 'add a colleague') await browsers[step.who].addColleague();
  else await browsers[step.who].stop(step);
}

/** Cases from the field, which chance would seldom arrange. They are played before the random ones. */
function fieldCases(): Scenario[] {
  const stop = (who: 0 | 1) => ({ name: 'emergency stop', who, withKeys: true, dialogMs: 0 }) as const;
  const disconnectsFail = {
    name: 'outage',
    routes: ['disconnect'] as Route[],
    fault: 'down',
    forMs: 2_000_000,
  } as const;
  // prettier-ignore
  return [
    // An approval waits behind another tab's change.
    { blockMs: 8000, approvedEarlier: [], steps: [[10, { name: 'add a colleague', who: 0 }], [150, { name: 'approve', who: 0, postMs: 50 }], [1000, stop(0)]] },
    { blockMs: 0, approvedEarlier: [0, 0], steps: [[10, { name: 'the disk fills up' }], [10, stop(0)]] },
    // Revoking all of these takes longer than an unlock lasts.
    { blockMs: 85_000, approvedEarlier: Array(14).fill(0), steps: [[10, disconnectsFail], [10, stop(0)]] },
    // A second browser labels the key of an agent that it never saw.
    { blockMs: 0, approvedEarlier: [0, 0], steps: [[10, { name: 'agent leaves', pick: 0 }], [10, { name: 'label a key', who: 1, pick: 1 }], [150, stop(1)]] },
  ] as Scenario[];
}

const realStore = Object.getOwnPropertyDescriptors(IDBObjectStore.prototype);

function refuseWritesWhileFull(world: World) {
  for (const method of ['add', 'put'] as const) {
    vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(function (this: IDBObjectStore, ...args) {
      if (world.isDiskFull) throw new DOMException('The disk is full.', 'QuotaExceededError');
      return realStore[method].value!.apply(this, args);
    });
  }
}

async function play(apps: BrowserModules[], { blockMs, approvedEarlier, steps }: Scenario) {
  const { record, codes } = await apps[0].newVault();
  const world = new World(record, codes.reveal()[0], blockMs);
  refuseWritesWhileFull(world);
  const { server } = world;
  const browsers = apps.map((app) => new Browser(app, world));
  const failures: unknown[] = [];
  const keepFailure = (error: unknown) => void failures.push(error);
  let notesCheckedAt = 0;
  vi.stubGlobal('fetch', (path: string, init: RequestInit) => {
    if (Date.now() - notesCheckedAt > NOTE_CHECK_MS) {
      notesCheckedAt = Date.now();
      for (const browser of browsers) browser.checkAnnouncedChange().catch(keepFailure);
    }
    return server.fetch(path, init);
  });
  for (const { addVault, client } of apps) {
    await addVault({ record, notes: {} });
    // A real approval leaves the page by a form post, which arrives some time later.
    client.consent.approve = (uid, form) => void wait(world.postDelays.get(uid)!).then(() => server.approve(uid, form));
  }

  for (const index of approvedEarlier) {
    await browsers[index].approve(50);
    await wait(blockMs + 100);
  }
  const running: Promise<void>[] = [];
  for (const [afterMs, step] of steps) {
    await wait(afterMs);
    running.push(perform(step, browsers, world).catch(keepFailure));
  }
  await Promise.all(running);
  for (const browser of browsers) await browser.checkAnnouncedChange().catch(keepFailure);
  if (failures.length > 0) throw failures[0];

  await wait(blockMs);
  const cameBack = world.successes.filter((key) => server.findChange('add', key) && !server.isRevoked(key));
  expect(cameBack, 'a reported success stays true').toEqual([]);
  const reconnected = server.agents.filter(({ key, connected }) => connected && world.cutOff.includes(key));
  expect(reconnected, 'an agent that was cut off stays so').toEqual([]);

  server.outages = [];
  world.isDiskFull = false;
  for (const browser of browsers) {
    const { access, keys, errors } = (await browser.stop({}))!;
    const remains = [access?.remaining, keys?.active, keys?.unlisted, errors];
    expect(remains, 'a stop finishes once the routes work').toEqual([[], [], [], []]);
  }
  expect(world.wronglyRevoked, 'no other key is revoked').toEqual([]);
}

/** Plays the seeded scenarios until one breaks a rule. `alter` can put a fault into each browser's modules first. */
export async function runModel(numRuns: number, alter?: (app: BrowserModules) => void) {
  // Without Web Locks each copy of the modules has its own queue, as two browsers would.
  vi.stubGlobal('navigator', {});
  const apps = [await loadBrowser(), await loadBrowser()];
  if (alter) apps.forEach(alter);
  const runToEnd = startVirtualTime();
  await fc.assert(
    fc.asyncProperty(scenarios, (scenario) => runToEnd(play(apps, scenario))),
    {
      seed: SEED,
      numRuns,
      examples: fieldCases().map((scenario): [Scenario] => [scenario]),
      endOnFailure: alter !== undefined,
      includeErrorInReport: true,
    },
  );
}
