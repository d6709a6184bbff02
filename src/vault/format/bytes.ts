import { base64urlnopad } from '@scure/base';

export type Bytes = Uint8Array<ArrayBuffer>;

export function utf8(text: string): Bytes {
  return new TextEncoder().encode(text);
}

export function randomBytes(length: number): Bytes {
  return crypto.getRandomValues(new Uint8Array(length));
}

/** Every binary value in a record is base64url without padding. */
export function toBase64(bytes: Uint8Array): string {
  return base64urlnopad.encode(bytes);
}

export function fromBase64(text: string): Bytes {
  return new Uint8Array(base64urlnopad.decode(text));
}

export async function sha256(bytes: Bytes): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
}

/** Lends secret bytes to one piece of work and zeroes them afterwards, whatever the outcome. */
export async function zeroAfter<Secret extends Uint8Array, Result>(
  secret: Secret,
  work: (secret: Secret) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(secret);
  } finally {
    secret.fill(0);
  }
}
