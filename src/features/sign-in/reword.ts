import { refusedWith } from '../../api/errors.ts';

/** A rejection handler that gives these refusals our own words, and passes every other failure on. */
export function reword(statuses: number[], message: string): (error: unknown) => never {
  return (error) => {
    throw refusedWith(error, ...statuses) ? new Error(message) : error;
  };
}
