import type { Witness } from '../../../api/shapes.ts';
import { timeOf } from '../../../witnessing/lookup/times.ts';

/** Two days as a date field gives them (YYYY-MM-DD), in the reader's time zone. Both are included, and either may be empty. */
export interface DateRange {
  from: string;
  to: string;
}

export const ANY_DATE: DateRange = { from: '', to: '' };

export const limitsDates = ({ from, to }: DateRange): boolean => Boolean(from || to);

/** A date and time without a zone is read as local time. */
const startOf = ({ from }: DateRange): number => (from ? Date.parse(`${from}T00:00:00`) : -Infinity);
const endOf = ({ to }: DateRange): number => (to ? Date.parse(`${to}T23:59:59.999`) : Infinity);

export const endsBeforeItStarts = (range: DateRange): boolean => endOf(range) < startOf(range);

export function withinRange(witnesses: Witness[], range: DateRange): Witness[] {
  const [start, end] = [startOf(range), endOf(range)];
  return witnesses.filter((witness) => timeOf(witness) >= start && timeOf(witness) <= end);
}
