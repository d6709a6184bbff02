import { expect, test } from 'vitest';
import { scratchFolder } from '../test/support/sandbox.ts';
import { Database } from './database.ts';

test('data from a newer sandbox is refused, and says what to do', () => {
  const folder = scratchFolder();
  const db = new Database(folder);
  db.run('PRAGMA user_version = 999');
  db.close();
  expect(() => new Database(folder)).toThrow('newer sandbox');
});
