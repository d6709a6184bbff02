// The vault record, its public keys and its errors. Nothing here decrypts anything or touches storage.
export { approvedWith, approvedWithInWords, type ApprovedWith } from './format/approved-with.ts';
export { isVaultError, VaultError } from './format/errors.ts';
export { CONTRACT_ADDRESS, fingerprint, newKeyProblem } from './format/public-key.ts';
export {
  hexKey,
  isKit,
  knownSlots,
  MAX_FILE_BYTES,
  MAX_SLOTS,
  recordText,
  recoveryFileText,
  sameVault,
  slotIdentity,
  teamIdentity,
  vaultRecord,
  type AccountLabel,
  type KnownSlot,
  type PasskeyCredential,
  type PasskeySlot,
  type VaultRecord,
} from './format/record.ts';
