import { readAnswer } from './answers.ts';
import { CONFIG_URL, startRequest, takeEarlyRequest } from './early-requests.ts';
import { ApiError } from './errors.ts';
import { runtimeConfig, type Config } from './settings.ts';

export async function loadConfig(): Promise<Config> {
  const json = await readAnswer(takeEarlyRequest(CONFIG_URL) ?? startRequest(CONFIG_URL), 'GET config.json');
  const parsed = runtimeConfig.safeParse(json);
  if (parsed.success) return parsed.data;
  const names = parsed.error.issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys' ? issue.keys : issue.path.join('.'),
  );
  const message = `This deployment’s config.json is not valid (${names.join(', ') || 'not a JSON object'}). Tell whoever runs it.`;
  throw new ApiError('malformed', 200, message);
}
