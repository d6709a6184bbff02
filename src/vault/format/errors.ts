const MESSAGES = {
  'not-recovery-file':
    'This is not a Witnium recovery file. Look for a file whose name starts with “witnium-recovery”.',
  'too-large': 'This is too large for a recovery file, which holds at most 1 MiB and 64 passkeys and codes.',
  'newer-version': 'This recovery file comes from a newer version of the dashboard. Reload the page and try again.',
  damaged: 'This copy of the keys is damaged: part of it is missing or was changed. Try another recovery file.',
  'other-organisation': 'These keys belong to another organisation.',
  'not-a-vault-code':
    'That looks like a two-step code or a two-step backup code, which are only for signing in. A vault code starts with WV- and has eight groups of four.',
  'passkey-cancelled':
    'No passkey answered. The prompt was cancelled or timed out, or the passkey was deleted or is on another device. Nothing changed, and a vault code works without it.',
  'passkey-unavailable': 'This browser cannot use a passkey here. Vault codes work without one.',
  'passkey-duplicate': 'This device or password manager already holds a passkey for these keys. Choose another one.',
  'passkey-no-secret':
    'This passkey’s provider cannot protect keys. Use vault codes, or a passkey from another provider.',
  'passkey-mismatch':
    'This passkey did not open your keys, which can happen over a QR code or after a system update. Your keys are untouched: use a vault code.',
  'unlock-expired': 'Your keys locked again after 15 minutes. Start this step again.',
  'last-way-in': 'This is the last way to open these keys here, so it cannot be removed. Add another first.',
  'changed-elsewhere': 'Not saved: another tab changed these keys in the meantime. Nothing was lost. Try again.',
  'cannot-read':
    'Cannot read this browser’s storage just now. That does not mean your keys are gone. If cookies and site data are blocked for this site, allow them. Otherwise try again, or restart the browser.',
  'not-saved':
    'Not saved: this browser refused the write, perhaps because the disk is full. What was stored before is unchanged.',
  'storage-blocked':
    'Another tab is holding this browser’s storage, or runs a newer dashboard. Close other tabs and reload. Your keys are untouched.',
  refused: 'Nothing was signed.',
} as const;

/** These kinds get their message where they are thrown, so that pages which never show them do not load the text. */
type KindWithOwnMessage = 'typo' | 'wrong-code' | 'not-a-share' | 'same-share' | 'other-set' | 'huge-picture';
export type VaultErrorKind = keyof typeof MESSAGES | KindWithOwnMessage;

/** Its message is written for the admin and never contains a secret. */
export class VaultError extends Error {
  readonly kind: VaultErrorKind;

  constructor(kind: keyof typeof MESSAGES);
  constructor(kind: VaultErrorKind, message: string);
  constructor(kind: VaultErrorKind, message?: string) {
    const standard: Partial<Record<VaultErrorKind, string>> = MESSAGES;
    super(message ?? standard[kind]);
    this.kind = kind;
  }
}

export function isVaultError(error: unknown, kind: VaultErrorKind): boolean {
  return error instanceof VaultError && error.kind === kind;
}
