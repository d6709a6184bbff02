import { expect, test } from 'vitest';
import { shortPath } from './short-path.ts';

test('a long path loses its middle, and keeps its start and the file’s whole name', () => {
  for (const name of ['offer.txt', `${'n'.repeat(200)}.txt`]) {
    const path = `board/${'minutes/'.repeat(20)}${name}`;
    const [start, end] = shortPath(path).split('…');
    expect([start, path.endsWith(end), end.endsWith(`/${name}`)]).toEqual([path.slice(0, 30), true, true]);
    expect(start.length + end.length).toBeLessThan(path.length);
  }
});

test('a short path is only made safe, and a name that no disk could hold is shortened too', () => {
  expect(shortPath('board/\u202eoffer.txt')).toBe('board/offer.txt');
  expect(shortPath('n'.repeat(4000))).toHaveLength(287);
});
