export interface Reply {
  url: URL;
  status: number;
  ok: boolean;
  headers: Headers;
  /** Decompressed. Undefined if the body broke off, could not be decompressed, or passed the size limit. */
  body: Buffer | undefined;
}

/** A small compressed answer can unpack to gigabytes. No file of the build comes near this size. */
const MAX_BODY_BYTES = 32 * 2 ** 20;

export class Unreachable extends Error {}

/** The address of a dashboard, ending in a slash. */
export function dashboardUrl(text: string): URL {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(`"${text}" is not an http or https URL.`);
  return new URL(url.origin + url.pathname.replace(/\/?$/, '/'));
}

async function readBody({ body }: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  await body?.pipeTo(
    new WritableStream<Uint8Array>({
      write(chunk) {
        length += chunk.length;
        if (length > MAX_BODY_BYTES) throw new RangeError('The answer is too long.');
        chunks.push(chunk);
      },
    }),
  );
  return Buffer.concat(chunks);
}

/** One request, with no redirect followed. */
export async function request(url: URL, init: RequestInit = {}, seconds = 30): Promise<Reply> {
  const signal = AbortSignal.timeout(seconds * 1000);
  const response = await fetch(url, { ...init, redirect: 'manual', signal }).catch((error: unknown) => {
    if (signal.aborted) throw new Unreachable(`${url.origin} did not answer within ${seconds} seconds.`);
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause.message : '';
    throw new Unreachable(`${url.origin} could not be reached${cause && ` (${cause})`}.`);
  });
  const body = await readBody(response).catch(() => undefined);
  return { url, status: response.status, ok: response.ok, headers: response.headers, body };
}

export const isRedirect = ({ status }: Reply): boolean => status >= 300 && status < 400;

export function textOf({ body }: Reply): string {
  return new TextDecoder().decode(body);
}

export function jsonOf(reply: Reply): unknown {
  try {
    return JSON.parse(textOf(reply));
  } catch {
    return undefined;
  }
}
