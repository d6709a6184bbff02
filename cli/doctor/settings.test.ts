import { expect, test } from 'vitest';
import { z } from 'zod';
import { runtimeConfig as inBrowser } from '../../src/api/config.ts';
import { runtimeConfig } from './settings.ts';

test('doctor reads config.json by the dashboard’s rules', () => {
  expect(z.toJSONSchema(runtimeConfig)).toEqual(z.toJSONSchema(inBrowser));
  const pauses = [1, 2, 3, 4].map((pause) => ({ pauseOps: { pause, unpause: 4 } }));
  const witnesses = [{}, { oauthClientId: 'a' }, { oauthClientId: 'a', chainApiUrl: 'https://a.example' }];
  for (const config of [...pauses, ...witnesses.map((rest) => ({ witnesses: true, ...rest }))]) {
    expect(runtimeConfig.safeParse(config).success, JSON.stringify(config)).toBe(inBrowser.safeParse(config).success);
  }
});
