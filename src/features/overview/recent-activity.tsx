import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { ActivityEvent } from '../../contract/activity/activity-event.ts';
import { EventSentence } from '../../contract/activity/event-sentence.tsx';
import type { SignerOf } from '../../contract/signers.ts';
import { Card } from '../../ui/layout.tsx';
import { When } from '../../ui/when.tsx';
import styles from './overview.module.css';

const ROWS = 4;

/** The latest changes that took effect. The Activity page has the others too. */
export function RecentActivity({ events, signerOf }: { events: ActivityEvent[]; signerOf: SignerOf }): ReactNode {
  const recent = events.filter(({ time, outcome }) => time && !outcome).slice(0, ROWS);
  if (recent.length === 0) return null;
  return (
    <Card title="Recent activity" aside={<Link to="/activity">See all activity</Link>}>
      <ul className={styles.events}>
        {recent.map((event) => (
          <li key={`${event.time} ${event.kind} ${event.key ?? event.subject}`}>
            <span>
              <EventSentence event={event} signerOf={signerOf} />
            </span>{' '}
            <When at={event.time} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
