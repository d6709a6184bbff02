import { expect, test } from 'vitest';
import {
  CODES,
  outcomeOf,
  SEEDS,
  seedsIn,
  SHARES,
  SHARES_TEXT,
  V2_TEXT,
  vectorRecord,
  withTeam,
} from '../../../test/support/vectors.ts';
import { readRecordSource } from '../read-record-source.ts';
import { vaultRecord } from '../../vault/format.ts';
import { formatShare, readShare } from '../../vault/secrets.ts';
import { printedKitText } from '../paper/kit.ts';
import { printedLines } from '../paper/printed-lines.ts';
import { ShareCollector } from './share-collector.ts';

const team = await withTeam({ ...vectorRecord(), extra: 'kept at home' });
const other = await withTeam();
const [KITS, TYPED] = [team.files, team.shares];
const FILE = JSON.stringify(team.record);

const give = (collector: ShareCollector, text: string) =>
  /^W[SV]-/.test(text) ? collector.addShare(text) : collector.addSources([new File([text], 'file')], readRecordSource);

async function gathered(texts: string[], collector = new ShareCollector()) {
  for (const text of texts) await give(collector, text);
  return collector;
}

test('a kit is a version 2 record with one slot, its own share, and nothing else that opens it', () => {
  const kit = vaultRecord.parse(JSON.parse(KITS[1]));
  expect(kit).toMatchObject({
    holder: 'Bo',
    share: TYPED[1],
    slots: [{ kind: 'shares', threshold: 2, holders: ['Ann', 'Bo', 'Cy'] }],
  });
  expect(kit.slots[0].setId).toMatch(/^[0-9a-f]{4}$/);
  for (const text of [KITS[1], printedKitText(team.kits[1])]) {
    expect(text.match(/W[SV](-\w{4}){8,}/g)).toEqual([TYPED[1]]);
    expect(text).not.toMatch(/"code"|"passkey"|kept at home/);
  }
});

test.each(
  Object.entries({
    'two kits': [KITS[2], KITS[0]],
    'a kit and a share': [KITS[0], TYPED[1]],
    'a share and a kit': [TYPED[1], KITS[0]],
    'shares and then the file': [TYPED[0], TYPED[2], FILE],
    'the file between shares': [TYPED[0], FILE, TYPED[2]],
    'a file without the set, and then kits': [V2_TEXT, KITS[0], KITS[1]],
    'a kit and a note with a share in it': [KITS[0], `From Bo: ${TYPED[1]}`],
    'printed text, one with a line broken in a name': team.kits
      .slice(1)
      .map((kit, at) =>
        at ? printedLines(printedKitText(kit)).join('\n') : printedKitText(kit).replace('"share"', '"sh are"'),
      ),
    'kits whose numbers were put in quotes': KITS.slice(1).map((kit) => kit.replace(/: 2\b/g, ': "2"')),
    'the vector': [SHARES[4], SHARES_TEXT, SHARES[0], SHARES[2]],
  }),
)('%s open the keys, only at the last, and leave no share in the record', async (_name, texts) => {
  const collector = await gathered(texts.slice(0, -1));
  expect(await collector.open()).toBeNull();
  const unlocked = (await (await gathered(texts.slice(-1), collector)).open())!;
  expect(await seedsIn(unlocked)).toEqual(SEEDS);
  expect(JSON.stringify([unlocked.record, collector.state, collector])).not.toMatch(/WS-\w{4}-|"holder"|"steps"/);
});

test('a recovery file is opened in preference to a kit, since it holds more', async () => {
  for (const texts of [
    [FILE, KITS[0], KITS[1]],
    [KITS[0], FILE, KITS[1]],
  ]) {
    expect((await (await gathered(texts)).open())!.record).toEqual(team.record);
  }
});

test('a recovery file is not passed over when it follows a kit in the same text', async () => {
  const { state } = await gathered([`${KITS[0]}\n${FILE}`]);
  expect(state).toMatchObject({ file: { record: team.record }, fromSavedFile: false, progress: { have: 1 } });
});

test('several kits at once are all read, whatever is among them', async () => {
  const collector = new ShareCollector();
  expect(
    await outcomeOf(
      collector.addSources(
        [KITS[0], 'Dear all', KITS[1]].map((text) => new Blob([text])),
        readRecordSource,
      ),
    ),
  ).toBe('not-recovery-file');
  expect(collector.state.progress).toEqual({ have: 2, need: 2, needsRecord: false });
});

test('each mistake has its own answer, and takes nothing away', async () => {
  const collector = await gathered([KITS[0]]);
  const mistakes = [
    [TYPED[0], 'same-share'],
    [KITS[0], 'same-share'],
    [other.shares[1], 'other-set'],
    [other.files[1], 'other-set'],
    [V2_TEXT, 'other-set'],
    [CODES[0], 'not-a-share'],
    [`${TYPED[1].slice(0, -1)}U`, 'typo'],
    [KITS[1].replace(TYPED[1], 'WS-torn'), 'typo'],
    ['Dear all', 'not-recovery-file'],
  ];
  for (const [text, kind] of mistakes) expect([text, await outcomeOf(give(collector, text))]).toEqual([text, kind]);
  expect(JSON.stringify(collector.state)).not.toContain('WS-');
  expect(collector.state.progress).toMatchObject({ have: 1 });
  expect(await (await gathered([TYPED[2]], collector)).open()).not.toBeNull();

  await expect(gathered([FILE, other.shares[0]])).rejects.toThrow('another set');
  await expect(gathered([V2_TEXT, TYPED[0]])).rejects.toThrow('without team recovery');
});

test('a wrong share with a good checksum, or a damaged kit, is outvoted by another', async () => {
  const share = await readShare(TYPED[1]);
  share.point[0] ^= 1;
  const forged = await gathered([KITS[0], await formatShare(share)]);
  await expect(forged.open()).rejects.toThrow('Add another');
  expect(await (await gathered([TYPED[2]], forged)).open()).not.toBeNull();

  const damaged = KITS[0].replace(team.record.keys.iv, 'A'.repeat(16));
  expect(await (await gathered([damaged, KITS[1]])).open()).not.toBeNull();
});

test('a rehearsal opens its own record only', async () => {
  const rehearsal = new ShareCollector({ name: 'rehearsal', record: team.record });
  expect(await outcomeOf(give(rehearsal, other.files[0]))).toBe('other-set');
  expect(await outcomeOf(give(rehearsal, FILE))).toBe('not-a-share');
  expect((await (await gathered([KITS[0], TYPED[1]], rehearsal)).open())!.record).toBe(team.record);
});

test.each([KITS[1], TYPED[1]])(
  'a rehearsal names a kit of another set, and passes once a right one follows',
  async (next) => {
    const rehearsal = new ShareCollector({ name: 'rehearsal', record: team.record });
    const pick = [new File([KITS[0]], 'ann'), new File([other.files[1]], 'old')];
    await expect(rehearsal.addSources(pick, readRecordSource)).rejects.toThrow(/“old”.*another set/);
    expect(await (await gathered([next], rehearsal)).open()).not.toBeNull();
  },
);

test('a kit of another set does not make a rehearsal forget a damaged one', async () => {
  const rehearsal = new ShareCollector({ name: 'rehearsal', record: team.record });
  const pick = [other.files[1], KITS[0], KITS[2].replace(TYPED[2], 'WS-torn')].map((text) => new File([text], 'kit'));
  await outcomeOf(rehearsal.addSources(pick, readRecordSource));
  expect(await outcomeWith([KITS[1]], rehearsal)).toBe('damaged');
});

test('only a picked recovery file counts as saved, and one that fails takes the last one’s place', async () => {
  const pasted = new ShareCollector();
  await pasted.addSources([new Blob([FILE])], readRecordSource);
  const picked = await gathered([FILE]);
  expect([pasted, await gathered([KITS[0]]), picked].map(({ state }) => state.fromSavedFile)).toEqual([
    false,
    false,
    true,
  ]);
  await outcomeOf(give(picked, 'Dear all'));
  expect(picked.state.file).toBeUndefined();
});

test.each(['a', 'é', '漢', '𠮷'])('the printed text stays short with ten long names of %s', async (letter) => {
  const holders = Array.from({ length: 10 }, (_, at) => `${at}${letter.repeat(59)}`);
  const record = vectorRecord();
  record.account!.orgName = letter.repeat(200);
  const { kits } = await withTeam(record, { holders });
  const texts = kits.slice(0, 2).map(printedKitText);
  expect(texts[0].length).toBeLessThanOrEqual(1700);
  expect(await seedsIn((await (await gathered(texts)).open())!)).toEqual(SEEDS);
});

const { ciphertext } = team.record.keys;
const spoilt = (text: string) => text.replace(ciphertext, `${ciphertext[0] === 'A' ? 'B' : 'A'}${ciphertext.slice(1)}`);
const outcomeWith = (texts: string[], collector?: ShareCollector) =>
  outcomeOf(gathered(texts, collector).then((all) => all.open()));

test('nothing that came earlier is opened in place of the last recovery file', async () => {
  expect(await outcomeWith([FILE, spoilt(FILE), TYPED[0], TYPED[1]])).toBe('damaged');
  const afterKit = await gathered([KITS[0], spoilt(FILE), TYPED[1]]);
  expect(await outcomeOf(afterKit.open())).toBe('damaged');
  expect(await (await gathered([KITS[2]], afterKit)).open()).not.toBeNull();

  const takenBack = await gathered([FILE]);
  await takenBack.addSources([], readRecordSource);
  expect(await (await gathered([TYPED[0], TYPED[1]], takenBack)).open()).toBeNull();
  const tested = await gathered([FILE, TYPED[0]], new ShareCollector({ name: 'test' }));
  expect(await outcomeOf(give(tested, FILE.slice(0, -9)))).toBe('damaged');
  expect(await (await gathered([TYPED[1]], tested)).open()).toBeNull();
});

test.each([
  ['a rehearsal', () => new ShareCollector({ name: 'rehearsal', record: team.record })],
  ['a test', () => new ShareCollector({ name: 'test' })],
])('in %s, each kit’s own record must open', async (_name, start) => {
  expect(await outcomeWith([KITS[0], KITS[1]], start())).toBe('ok');
  expect(await outcomeWith([spoilt(KITS[0]), spoilt(KITS[1])], start())).toBe('damaged');
  expect(await outcomeWith([KITS[0], spoilt(KITS[1])], start())).toBe('damaged');
  expect(await outcomeWith([KITS[0], KITS[1].replace(ciphertext, 'torn')], start())).toBe('damaged');
});

test('a share that was copied in other case is counted, and leaves the record', async () => {
  for (const name of ['Share', 'Shore']) {
    const copied = KITS[0].replace(`"share": "${TYPED[0]}"`, `"${name}": "${TYPED[0].toLowerCase()}"`);
    const { record } = (await (await gathered([copied.replace('"holder"', '"Holder"'), TYPED[1]])).open())!;
    expect(record).toEqual(team.kits[0].record);
  }
});

test.each([
  ['its text', `Ann’s:\n${KITS[0]}\nAgain:\n${KITS[0]}\nBo’s:\n${KITS[1]}`],
  ['attachments', [KITS[0], KITS[1]].map((kit) => `--part\n\n${btoa(kit).replace(/.{76}/g, '$&\n')}\n`).join('\n')],
])('each kit counts once where one mail has several in %s', async (_name, mail) => {
  const collector = await gathered([mail]);
  expect(collector.state.progress).toMatchObject({ have: 2 });
  expect(await seedsIn((await collector.open())!)).toEqual(SEEDS);
});
