import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { CHECKSUMS, listChecksums } from '../../deploy/checksums.ts';
import { scratchFolder } from './sandbox.ts';

/** A folder laid out like dist/, for tests of serving that should not wait for a build. */
export function smallBuild() {
  const folder = scratchFolder();
  const script = 'console.log("app");'.repeat(100);
  const files = {
    'index.html': '<!doctype html><script type="module" src="/dashboard/assets/app-1.js"></script>',
    'recover.html': '<!doctype html>',
    'config.json': '{}',
    'assets/app-1.css': 'body {}',
    'assets/app-1.js': script,
    'assets/app-1.js.br': brotliCompressSync(script),
    'assets/app-1.js.gz': gzipSync(script),
    'assets/hash-worker-1.js': '',
  };
  mkdirSync(join(folder, 'assets'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const sums = listChecksums(folder);
  writeFileSync(join(folder, CHECKSUMS), sums);
  return { folder, files, sums };
}

/** Middleware that lets `change` edit an answer's headers just before they are sent. */
export const editingHeaders = (change) => (request, response, next) => {
  const writeHead = response.writeHead.bind(response);
  const { path } = request;
  response.writeHead = (...args) => {
    change(response, path);
    return writeHead(...args);
  };
  next();
};
