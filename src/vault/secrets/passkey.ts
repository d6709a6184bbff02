// A passkey's secret is its WebAuthn PRF output. Each function here calls WebAuthn before it awaits anything, because
// Safari shows a prompt only as the direct result of a click.
import { fromBase64, randomBytes, toBase64, utf8, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { knownSlots, type PasskeyCredential, type PasskeySlot, type VaultRecord } from '../format/record.ts';
import { takeSecret, type Secret } from './secret.ts';

const COSE_ALGORITHMS = { ES256: -7, EdDSA: -8, RS256: -257 };

export function passkeysSupported(): boolean {
  return typeof PublicKeyCredential !== 'undefined';
}

/** The record's passkeys that this site may ask for. */
export function passkeysHere(record: VaultRecord): PasskeySlot[] {
  return knownSlots(record).filter(
    (slot): slot is PasskeySlot => slot.kind === 'passkey' && slot.rpId === location.hostname,
  );
}

function prfRequest(record: VaultRecord): AuthenticationExtensionsClientInputs {
  return { prf: { eval: { first: utf8(`witnium-vault/2/prf/${record.ownerPublicKey}`) } } };
}

function toDescriptor({ credentialId, transports }: PasskeyCredential): PublicKeyCredentialDescriptor {
  // WebAuthn takes any string here and ignores those that it does not know.
  return { type: 'public-key', id: fromBase64(credentialId), transports: transports as AuthenticatorTransport[] };
}

let currentPrompt: AbortController | undefined;

/** A browser runs one prompt at a time, so one that nobody waits for any more would block the next. */
export function abortPasskeyPrompt(): void {
  currentPrompt?.abort();
}

async function showPrompt(start: (signal: AbortSignal) => Promise<Credential | null>): Promise<PublicKeyCredential> {
  abortPasskeyPrompt();
  currentPrompt = new AbortController();
  const { signal } = currentPrompt;
  try {
    const credential = await start(signal);
    signal.throwIfAborted();
    if (credential) return credential as PublicKeyCredential;
  } catch (error) {
    const name = error instanceof Error ? error.name : '';
    if (name === 'InvalidStateError') throw new VaultError('passkey-duplicate');
    if (name !== 'NotAllowedError' && name !== 'AbortError') throw new VaultError('passkey-unavailable');
  }
  throw new VaultError('passkey-cancelled');
}

/** Providers answer with a buffer, a view into a larger one, or a plain array. */
function prfBytes(output: unknown): Bytes | undefined {
  if (ArrayBuffer.isView(output))
    return new Uint8Array(output.buffer as ArrayBuffer, output.byteOffset, output.byteLength);
  if (Array.isArray(output)) {
    const holdsOnlyBytes = output.every((byte) => Number.isInteger(byte) && byte >= 0 && byte <= 255);
    return holdsOnlyBytes ? new Uint8Array(output) : undefined;
  }
  // A browser extension's buffer comes from another realm and fails `instanceof`, so its tag is checked instead.
  const isArrayBuffer = Object.prototype.toString.call(output) === '[object ArrayBuffer]';
  return isArrayBuffer ? new Uint8Array(output as ArrayBuffer) : undefined;
}

/** Makes a credential. What it says about PRF is ignored: only `askPasskey` shows whether it can protect keys. */
export async function createPasskey(record: VaultRecord, userName: string): Promise<PasskeyCredential> {
  const rpId = location.hostname;
  const credential = await showPrompt((signal) =>
    navigator.credentials.create({
      signal,
      publicKey: {
        rp: { id: rpId, name: 'WitniumChain' },
        // A repeated user id would replace the earlier passkey, and its secret with it.
        user: { id: randomBytes(32), name: userName, displayName: userName },
        challenge: randomBytes(32),
        pubKeyCredParams: Object.values(COSE_ALGORITHMS).map((alg) => ({ type: 'public-key', alg })),
        authenticatorSelection: { residentKey: 'preferred', userVerification: 'required' },
        excludeCredentials: passkeysHere(record).map(toDescriptor),
        extensions: prfRequest(record),
      },
    }),
  );
  const response = credential.response as Partial<AuthenticatorAttestationResponse>;
  return {
    credentialId: toBase64(new Uint8Array(credential.rawId)),
    rpId,
    transports: response.getTransports?.() ?? [],
  };
}

/**
 * Asks the provider to drop a passkey that was just made and protects nothing. Returns false if the browser has no way to
 * ask. Never call it for a passkey that has had a slot, because a recovery file that was saved earlier may depend on it.
 */
export function requestPasskeyRemoval({ rpId, credentialId }: PasskeyCredential): boolean {
  try {
    // The answer is not awaited. It does not say whether anything was removed, and in some Safari versions it never comes.
    PublicKeyCredential.signalUnknownCredential({ rpId, credentialId }).catch(() => undefined);
    return true;
  } catch {
    return false;
  }
}

/** Shows one prompt that offers all the given passkeys, and returns the secret of the one that answers. */
export async function askPasskey(
  record: VaultRecord,
  offered: PasskeyCredential[] = passkeysHere(record),
): Promise<Secret> {
  const answer = await showPrompt((signal) =>
    navigator.credentials.get({
      signal,
      publicKey: {
        rpId: location.hostname,
        challenge: randomBytes(32),
        allowCredentials: offered.map(toDescriptor),
        // Without verification a security key derives a different secret.
        userVerification: 'required',
        extensions: prfRequest(record),
      },
    }),
  );
  const output = prfBytes(answer.getClientExtensionResults().prf?.results?.first);
  if (output?.length !== 32) throw new VaultError('passkey-no-secret');
  const used = offered.find(({ credentialId }) => credentialId === toBase64(new Uint8Array(answer.rawId)));
  if (!used) {
    output.fill(0);
    throw new VaultError('passkey-mismatch');
  }
  const { credentialId, rpId, transports } = used;
  return takeSecret({ kind: 'passkey', credential: { credentialId, rpId, transports } }, output);
}
