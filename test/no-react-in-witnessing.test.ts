// The linter sees one file's imports. This follows them all the way.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

test('nothing that witnessing/ imports, however indirectly, has React or the query cache', () => {
  const sources = readdirSync('src/witnessing', { recursive: true, encoding: 'utf8' });
  const files = new Set(
    sources.filter((name) => /(?<!\.test)\.tsx?$/.test(name)).map((name) => join('src/witnessing', name)),
  );
  const withReact: string[] = [];
  // The loop also reaches the files that are added while it runs.
  for (const file of files) {
    for (const [, imported] of readFileSync(file, 'utf8').matchAll(/(?:from |import\(?)'([^']+)'/g)) {
      const path = join(dirname(file), imported);
      if (/^(react|@tanstack)|\.tsx$/.test(imported)) withReact.push(`${file}: ${imported}`);
      else if (imported.startsWith('.') && existsSync(path)) files.add(path);
    }
  }
  expect(files).toContain('src/lib/store.ts');
  expect(withReact).toEqual([]);
});
