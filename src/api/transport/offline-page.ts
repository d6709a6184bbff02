import { startRequest } from '../early-requests.ts';

const TIMEOUT_SECONDS = 15;

/** The text of recover.html, or undefined if it cannot be had. */
export async function loadOfflinePage(): Promise<string | undefined> {
  const request = startRequest(
    `${import.meta.env.BASE_URL}recover.html`,
    { headers: { Accept: 'text/html' } },
    TIMEOUT_SECONDS,
  );
  const text = await request.then((response) => response.text()).catch(() => undefined);
  // A server may answer with the dashboard's own page, or an error page, for a file that it lacks.
  return text?.includes('<title>Recover your WitniumChain keys</title>') ? text : undefined;
}
