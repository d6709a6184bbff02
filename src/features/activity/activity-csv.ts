import {
  approvalInWords,
  EVENT_WORDS,
  OUTCOME_WORDS,
  type ActivityEvent,
} from '../../contract/activity/activity-event.ts';
import type { SignerOf } from '../../contract/signers.ts';
import { csv } from '../../lib/csv.ts';
import { withZone } from '../../lib/period.ts';

const HEADER = [
  'When',
  'What',
  'Outcome',
  'Agent or key',
  'Calls itself',
  'Approved with',
  'Public key',
  'Replaced key',
  'Time from',
];

export function activityCsv(events: ActivityEvent[], signerOf: SignerOf): string {
  const rows = events.map(({ time, kind, outcome, key, replacedKey, subject, approval, source }) => {
    const signer = key ? signerOf(key) : undefined;
    const { name, attempt } = EVENT_WORDS[kind];
    return [
      time && withZone(new Date(time)),
      outcome ? attempt : name,
      outcome ? OUTCOME_WORDS[outcome] : 'Took effect',
      signer?.name ?? subject,
      signer?.ownName,
      approvalInWords(approval),
      key,
      replacedKey,
      time && source,
    ];
  });
  return csv(HEADER, rows);
}
