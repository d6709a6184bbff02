import { isUnsupported, Misconfigured, type ApiError } from './api-error.ts';
import { isRefusal } from './refusals.ts';

/** Whether the server lacks a witness route, or answers it in a shape that the dashboard cannot read. */
export function routeIsUnusable(error: unknown): error is ApiError {
  return (isUnsupported(error) && !(error instanceof Misconfigured)) || isRefusal(error, 'notFound');
}

/** Whether the server lacks a witness route altogether. */
export function routeIsAbsent(error: unknown): boolean {
  return routeIsUnusable(error) && error.failure !== 'malformed';
}
