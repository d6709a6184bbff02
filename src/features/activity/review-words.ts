import { count } from '../../lib/count.ts';
import { endOf, startOf, type Period } from '../../lib/period.ts';
import { GAPS, type Review } from './load-review.ts';

export const SOURCES =
  'Keys, dates, agents’ own names and counts are Witnium’s. Labels, approvals and the names of disconnected agents are from this browser’s history.';

export function periodInWords(period: Period): string {
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: 'long' });
  if (period.from && period.to) return format.formatRange(startOf(period), endOf(period));
  if (period.from) return `From ${format.format(startOf(period))}`;
  return period.to ? `Until ${format.format(endOf(period))}` : 'All time';
}

/** The review's first sentence. */
export function verdictOf({ signers, gaps }: Review): { tone: 'good' | 'warn' | 'bad' | 'info'; text: string } {
  const exceptions = signers.filter(({ exception }) => exception).length;
  if (gaps.length > 0)
    return { tone: 'bad', text: `This review is incomplete. ${gaps.map((gap) => GAPS[gap]).join(' ')}` };
  if (exceptions > 0) {
    const verb = exceptions === 1 ? 'is' : 'are';
    return { tone: 'warn', text: `${exceptions} of ${count(signers.length, 'signer')} ${verb} not accounted for.` };
  }
  if (signers.length === 0) return { tone: 'info', text: 'Nobody could record witnesses in this period.' };
  if (signers.length === 1) return { tone: 'good', text: 'The only signer of this period is accounted for.' };
  return { tone: 'good', text: `All ${signers.length} signers of this period are accounted for.` };
}
