import { sdk } from '#sdk';
import { readAnswer } from './answers.ts';
import { setClockBy } from './clock.ts';
import { CONFIG_URL, startRequest, takeEarlyRequest } from '../early-requests.ts';
import { ApiError } from '../failures/api-error.ts';
import { readSettings, type Config } from '../schema/settings.ts';

export async function loadConfig(): Promise<Config> {
  const request = takeEarlyRequest(CONFIG_URL) ?? startRequest(CONFIG_URL);
  // The SDK shows no Date header, so in its build this answer, from the same origin, tells the server's time.
  if (sdk) request.then(setClockBy, () => undefined);
  const json = await readAnswer(request, 'GET config.json');
  const config = readSettings(json);
  if (config) return config;
  throw new ApiError('malformed', 200, 'The dashboard’s settings cannot be read. Tell whoever runs it.', {
    details: 'config.json is not a JSON object.',
  });
}
