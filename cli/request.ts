export interface Reply {
  url: URL;
  status: number;
  ok: boolean;
  headers: Headers;
  /** Decompressed. Absent where the body broke off or could not be decompressed. */
  body: Buffer | undefined;
}

export class Unreachable extends Error {}

/** The address of a dashboard, ending in a slash. */
export function dashboardUrl(text: string): URL {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(`"${text}" is not an http or https URL.`);
  return new URL(url.origin + url.pathname.replace(/\/?$/, '/'));
}

/** One request, with no redirect followed. */
export async function request(url: URL, init: RequestInit = {}, seconds = 30): Promise<Reply> {
  const signal = AbortSignal.timeout(seconds * 1000);
  const response = await fetch(url, { ...init, redirect: 'manual', signal }).catch((error: unknown) => {
    if (signal.aborted) throw new Unreachable(`${url.origin} did not answer within ${seconds} seconds.`);
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause.message : '';
    throw new Unreachable(`${url.origin} could not be reached${cause && ` (${cause})`}.`);
  });
  const body = await response.arrayBuffer().then(
    (bytes) => Buffer.from(bytes),
    () => undefined,
  );
  return { url, status: response.status, ok: response.ok, headers: response.headers, body };
}

export function jsonOf({ body }: Reply): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    return undefined;
  }
}
