import { expect, test, vi } from 'vitest';
import { friendlyDay, timeAgo } from './friendly-time.ts';
import { isWithin, periodIn, periodProblem, presets, withZone } from './period.ts';

test('presets reach back over the turn of the year, and know the length of a month', () => {
  expect(presets(new Date(2027, 0, 3))).toMatchObject({
    'Last 7 days': { from: '2026-12-28', to: '2027-01-03' },
    'Last month': { from: '2026-12-01', to: '2026-12-31' },
    'Last quarter': { from: '2026-10-01', to: '2026-12-31' },
  });
  expect(presets(new Date(2028, 2, 31))['Last month']).toEqual({ from: '2028-02-01', to: '2028-02-29' });
});

test('a period holds the whole of its first and last day, and nothing more', () => {
  const november = { from: '2026-11-01', to: '2026-11-30' };
  const [start, end] = [new Date(2026, 10, 1).getTime(), new Date(2026, 11, 1).getTime()];
  expect([start - 1, start, end - 1, end].map((time) => isWithin(november, time))).toEqual([false, true, true, false]);
});

test.each([
  ['from=2026-02-30', /not a real date/],
  ['to=yesterday', /not a real date/],
  ['from=2026-11-02&to=2026-11-01', /ends before it starts/],
])('the period in %s is refused', (query, problem) => {
  expect(periodProblem(periodIn(new URLSearchParams(query)))).toMatch(problem);
});

test('empty dates in the address mean all time, and only missing ones mean the fallback', () => {
  const fallback = { from: '2026-11-01', to: '' };
  expect(periodIn(new URLSearchParams('from=&to='), fallback)).toEqual({ from: '', to: '' });
  expect(periodIn(new URLSearchParams('signer=a'), fallback)).toBe(fallback);
});

test.each([
  [-330, '+05:30'],
  [210, '-03:30'],
  [0, '+00:00'],
])('a time %i minutes behind UTC names its zone as %s', (offset, zone) => {
  const time = new Date(2026, 10, 30, 9, 15, 7);
  vi.spyOn(time, 'getTimezoneOffset').mockReturnValue(offset);
  expect(withZone(time)).toBe(`2026-11-30T09:15:07${zone}`);
});

test('recent times are said as a person would say them', () => {
  const now = new Date(2026, 11, 24, 10, 0);
  const times = [
    new Date(2026, 11, 24, 9, 56),
    new Date(2026, 11, 24, 7),
    new Date(2026, 11, 23, 23),
    new Date(2026, 11, 21),
  ];
  expect(times.map((time) => timeAgo(time, now))).toEqual(['4 minutes ago', '3 hours ago', 'Yesterday', '3 days ago']);
  expect(friendlyDay(new Date(2026, 9, 3), now)).not.toContain('2026');
  expect(friendlyDay(new Date(2025, 9, 3), now)).toContain('2025');
});
