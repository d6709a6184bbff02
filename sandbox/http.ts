import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { ErrorRequestHandler, RequestHandler, Response } from 'express';
import { z } from 'zod';

export class HttpError extends Error {
  readonly status: number;
  readonly headers: Record<string, string>;

  constructor(status: number, message: string, headers: Record<string, string> = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

export function parseInput<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const parsed = schema.safeParse(input ?? {});
  if (parsed.success) return parsed.data;
  throw new HttpError(400, parsed.error.issues.map((issue) => `${issue.path.join('.')}: ${issue.message}`).join('; '));
}

export function hex(length: number): z.ZodType<string, string> {
  return z
    .string()
    .toLowerCase()
    .regex(new RegExp(`^[0-9a-f]{${length}}$`), `must be ${length} hex characters`);
}

export function readCookie(request: IncomingMessage, name: string): string | undefined {
  return request.headers.cookie
    ?.split(/;\s*/)
    .find((pair) => pair.startsWith(`${name}=`))
    ?.slice(name.length + 1);
}

/** SameSite does not tell two ports of localhost apart, so cookie routes check the origin too. */
export const sameOriginWrites: RequestHandler = (request, _response, next) => {
  const { origin, host } = request.headers;
  if (request.method !== 'GET' && origin !== undefined && URL.parse(origin)?.host !== host) {
    throw new HttpError(403, 'Requests from another origin are refused.');
  }
  next();
};

/** Words the 404 as NestJS does, since Witnium's error bodies resemble its. */
export const noSuchRoute: RequestHandler = (request) => {
  throw new HttpError(404, `Cannot ${request.method} ${request.originalUrl}`);
};

/** Clients take the time from this header, so it follows the sandbox's clock. */
export function stampDate(response: Response, time: number): Response {
  return response.set('Date', new Date(time).toUTCString());
}

const clientFault = z.object({ status: z.number().min(400).max(499), message: z.string() });

export const answerErrors: ErrorRequestHandler = (error: unknown, _request, response, _next) => {
  const fault = clientFault.safeParse(error).data;
  if (!fault) console.error(error);
  if (error instanceof HttpError) response.set(error.headers);
  const { status, message } = fault ?? { status: 500, message: 'The sandbox failed; see its terminal.' };
  response.status(status).json({ statusCode: status, error: STATUS_CODES[status], message });
};
