import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';

/** The provider reads a body from the request stream, so it gets a fresh stream with the changed one. */
export async function rewriteBody(
  request: IncomingMessage,
  change: (body: string) => string | Promise<string>,
): Promise<void> {
  const body = Buffer.from(await change(await text(request.iterator())));
  const replay = Readable.from([body]);
  request.headers['content-length'] = String(body.length);
  Object.defineProperties(request, {
    readable: { value: true, configurable: true },
    iterator: { value: replay.iterator.bind(replay), configurable: true },
  });
}
