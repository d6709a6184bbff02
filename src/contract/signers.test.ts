import { expect, test } from 'vitest';
import { UNPROVEN_AGENT_PREFIX } from '../history/key-names.ts';
import { nameSigners } from './signers.ts';

const [a, b, c] = ['a', 'b', 'c'].map((digit) => digit.repeat(64));

test('a label is the name, and the agent’s own name stays beside it', () => {
  const signerOf = nameSigners([{ publicKey: a, agent: 'Claude Code', name: 'Work laptop' }]);
  expect(signerOf(a)).toMatchObject({ kind: 'agent', name: 'Work laptop', ownName: 'Claude Code' });
});

test('an agent cannot take a label or the organisation’s own key as its name, even through an import', () => {
  const signerOf = nameSigners([
    { publicKey: a, agent: 'Work laptop' },
    { publicKey: b, agent: 'The organisation’s own key' },
    { publicKey: c, name: `${UNPROVEN_AGENT_PREFIX}Office desktop` },
  ]);
  expect([a, b, c].map((key) => [signerOf(key).name, signerOf(key).label])).toEqual([
    ['Agent “Work laptop”', undefined],
    ['Agent “The organisation’s own key”', undefined],
    ['Agent “Office desktop”', undefined],
  ]);
});

test('signers with one name are told apart, and any other key is unknown', () => {
  const signerOf = nameSigners([a, b].map((publicKey) => ({ publicKey, agent: 'Claude Code' })));
  expect([a, b, c].map((key) => signerOf(key).name)).toEqual([
    'Agent “Claude Code” (aaaaaaaa)',
    'Agent “Claude Code” (bbbbbbbb)',
    'Unknown key cccccccc…cccc',
  ]);
});

test('an approval that never took effect does not share its name with the one that did', () => {
  const memory = { agents: new Map([[b, { name: 'Claude Code' }]]), added: new Set([b]), names: {} };
  const signerOf = nameSigners([{ publicKey: a, agent: 'Claude Code' }], memory);
  expect([a, b].map((key) => signerOf(key).name)).toEqual(['Agent “Claude Code”', 'Agent “Claude Code” (bbbbbbbb)']);
});
