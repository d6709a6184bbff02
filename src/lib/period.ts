/** Two days as a date field gives them (YYYY-MM-DD), in the reader's time zone. Both are included, and either may be empty. */
export interface Period {
  from: string;
  to: string;
}

export const ALL_TIME: Period = { from: '', to: '' };

/** The first and the last millisecond. A date and time without a zone is read as local time. */
export const startOf = ({ from }: Period): number => (from ? Date.parse(`${from}T00:00:00`) : -Infinity);
export const endOf = ({ to }: Period): number => (to ? Date.parse(`${to}T23:59:59.999`) : Infinity);

export const isWithin = (period: Period, time: number): boolean => time >= startOf(period) && time <= endOf(period);

const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** The local day as YYYY-MM-DD. */
export function dayOf(time: Date): string {
  return `${String(time.getFullYear()).padStart(4, '0')}-${twoDigits(time.getMonth() + 1)}-${twoDigits(time.getDate())}`;
}

/** Says what is wrong with a period that came from an address or from date fields. */
export function periodProblem(period: Period): string | undefined {
  const badDay = [period.from, period.to].find((day) => day && dayOf(new Date(`${day}T12:00:00`)) !== day);
  if (badDay) return 'One of the dates is not a real date. Choose a period, or write dates like 2026-11-30.';
  if (endOf(period) < startOf(period)) return 'The period ends before it starts. Change one of the dates.';
  return undefined;
}

export type PresetName =
  'Last 7 days' | 'Last 30 days' | 'Last 90 days' | 'This month' | 'Last month' | 'Last quarter' | 'All time';

export function presets(now: Date = new Date()): Record<PresetName, Period> {
  // A month or day outside its range carries over, so day 0 is the last day of the month before.
  const day = (month: number, date: number): string => dayOf(new Date(now.getFullYear(), month, date));
  const month = now.getMonth();
  const quarter = month - (month % 3);
  const lastDays = (days: number): Period => ({ from: day(month, now.getDate() - days + 1), to: dayOf(now) });
  return {
    'Last 7 days': lastDays(7),
    'Last 30 days': lastDays(30),
    'Last 90 days': lastDays(90),
    'This month': { from: day(month, 1), to: day(month + 1, 0) },
    'Last month': { from: day(month - 1, 1), to: day(month, 0) },
    'Last quarter': { from: day(quarter - 3, 1), to: day(quarter, 0) },
    'All time': ALL_TIME,
  };
}

/** The period in an address's `from` and `to`, or the fallback if it has neither. */
export function periodIn(params: URLSearchParams, fallback: Period = ALL_TIME): Period {
  if (!params.has('from') && !params.has('to')) return fallback;
  return { from: params.get('from') ?? '', to: params.get('to') ?? '' };
}

/** An ISO 8601 time in the reader's zone, with its offset, as in 2026-11-30T09:15:00+01:00. */
export function withZone(time: Date): string {
  const offset = -time.getTimezoneOffset();
  const clock = [time.getHours(), time.getMinutes(), time.getSeconds()].map(twoDigits).join(':');
  const zone = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60].map(twoDigits).join(':');
  return `${dayOf(time)}T${clock}${offset < 0 ? '-' : '+'}${zone}`;
}
