import { z } from 'zod';
import type { Context } from './context.ts';

const mailRow = z.object({ recipient: z.string(), subject: z.string(), link: z.string(), sentAt: z.number() });
export type Mail = z.infer<typeof mailRow>;

/** Mail is only ever stored, for the sandbox's own page to show. */
export function postMail({ db, now }: Context, recipient: string, subject: string, link: string): void {
  db.run('INSERT INTO mail (recipient, subject, link, sentAt) VALUES (?, ?, ?, ?)', recipient, subject, link, now());
}

export function latestMail({ db }: Context): Mail[] {
  return db.all(mailRow, 'SELECT * FROM mail ORDER BY id DESC LIMIT 50');
}
