import { readAnswer } from './answers.ts';
import { CONFIG_URL, startRequest, takeEarlyRequest } from '../early-requests.ts';
import { ApiError } from '../failures/api-error.ts';
import { readSettings, type Config } from '../schema/settings.ts';

export async function loadConfig(): Promise<Config> {
  const json = await readAnswer(takeEarlyRequest(CONFIG_URL) ?? startRequest(CONFIG_URL), 'GET config.json');
  const config = readSettings(json);
  if (config) return config;
  throw new ApiError('malformed', 200, 'The dashboard’s settings cannot be read. Tell whoever runs it.', {
    details: 'config.json is not a JSON object.',
  });
}
