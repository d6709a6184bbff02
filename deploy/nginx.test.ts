import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nginxConfig } from './nginx.ts';

test('the shipped example is what the header definition gives', () => {
  expect(readFileSync('deploy/nginx.conf', 'utf8')).toBe(nginxConfig({ chainApiUrl: 'https://api.witniumchain.com' }));
});

test.each([
  { base: 'dashboard' },
  { base: '/a b/' },
  { root: '/x"; evil' },
  { chainApiUrl: 'api.example' },
  { keepHeaders: 'a"; b' },
])('%j is refused', (options) => {
  expect(() => nginxConfig(options)).toThrow();
});
