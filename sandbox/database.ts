import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Libsql from 'libsql';
import { z } from 'zod';
import { MIGRATIONS } from './schema.ts';

type Value = string | number | null;

/** SQLite, with every row parsed on its way out. */
export class Database {
  readonly #sqlite: Libsql.Database;
  readonly #statements = new Map<string, Libsql.Statement>();

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.#sqlite = new Libsql(join(folder, 'sandbox.sqlite'));
    this.#sqlite.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA busy_timeout = 5000');
    this.#sqlite.exec('PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON');
    this.#migrate(folder);
  }

  #migrate(folder: string): void {
    const version = this.get(z.object({ user_version: z.number() }), 'PRAGMA user_version')?.user_version ?? 0;
    if (version > MIGRATIONS.length) {
      throw new Error(
        `The data in ${folder} comes from a newer sandbox. Upgrade, or set SANDBOX_DATA to a new folder.`,
      );
    }
    this.transaction(() => {
      for (const migration of MIGRATIONS.slice(version)) this.#sqlite.exec(migration);
      this.#sqlite.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
    });
  }

  #prepare(sql: string): Libsql.Statement {
    const statement = this.#statements.get(sql) ?? this.#sqlite.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  all<Row>(row: z.ZodType<Row>, sql: string, ...values: Value[]): Row[] {
    return z.array(row).parse(this.#prepare(sql).all(values));
  }

  get<Row>(row: z.ZodType<Row>, sql: string, ...values: Value[]): Row | undefined {
    return this.all(row, sql, ...values)[0];
  }

  has(sql: string, ...values: Value[]): boolean {
    return this.#prepare(sql).all(values).length > 0;
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: Value[]): number {
    return this.#prepare(sql).run(values).changes;
  }

  /** Runs synchronous work as one unit. Calls may nest. */
  transaction<Result>(work: () => Result): Result {
    this.#sqlite.exec('SAVEPOINT unit');
    try {
      return work();
    } catch (error) {
      this.#sqlite.exec('ROLLBACK TO unit');
      throw error;
    } finally {
      this.#sqlite.exec('RELEASE unit');
    }
  }

  close(): void {
    this.#sqlite.close();
  }
}
