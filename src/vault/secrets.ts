// Making, opening and protecting keys. Key bytes never cross this entry point, except inside the version 1 export.
export { containsCode, readCode, resemblesCode } from './secrets/codes.ts';
export { deleteLegacyKeyIfBackedUp, draftFromLegacyKey, findLegacyKey } from './secrets/legacy-key.ts';
export { newSigningKey, newVault, type Draft } from './secrets/new-keys.ts';
export {
  abortPasskeyPrompt,
  askPasskey,
  createPasskey,
  passkeysHere,
  passkeysSupported,
  withdrawPasskey,
} from './secrets/passkey.ts';
export { isPrivateHalfOf } from './secrets/private-half.ts';
export { type Secret, type Unlocked } from './secrets/secret.ts';
export { newSet, setsIn, sharesSlots, withSet, type NewSet, type Plan } from './secrets/sets.ts';
export {
  combineShares,
  formatShare,
  holdsShare,
  MAX_HOLDERS,
  MIN_HOLDERS,
  readShare,
  type Share,
} from './secrets/shares.ts';
export { addSlot, newCodeSet, newSlot, removePasskey, renamePasskey, replaceCodes } from './secrets/slots.ts';
export { plainSymbols } from './secrets/typed-text.ts';
export { unlock, withSecret } from './secrets/unlock.ts';
export { exportVersion1, importVersion1 } from './secrets/version-1.ts';
