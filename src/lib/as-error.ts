/** Whatever was thrown, as something with a message to show. */
export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error('Something unexpected went wrong.');
}
