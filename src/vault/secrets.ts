// Making, opening and protecting keys. Key bytes never cross this entry point, except inside a version 1 file.
export {
  addSlot,
  hasDamagedCode,
  MAX_HOLDERS,
  MIN_HOLDERS,
  replaceCodes,
  setsIn,
  withSet,
  withSlots,
} from './format/slots.ts';
export { unlock, type Unlocked } from './secrets/boxes.ts';
export { containsCode, readCode, resemblesCode } from './secrets/codes.ts';
export { deleteLegacyKeyIfBackedUp, draftFromLegacyKey, findLegacyKey } from './secrets/legacy-key.ts';
export { newSigningKey, newVault, type Draft } from './secrets/new-keys.ts';
export { newCodeSet, newSet, newSlot, type CodeSet, type NewSet, type TeamPlan } from './secrets/new-slots.ts';
export {
  abortPasskeyPrompt,
  askPasskey,
  createPasskey,
  passkeysHere,
  passkeysSupported,
  requestPasskeyRemoval,
} from './secrets/passkey.ts';
export { isPrivateHalfOf } from './secrets/private-half.ts';
export { requireInTime, type Secret } from './secrets/secret.ts';
export { combineShares, formatShare, holdsShare, readShare, type Share } from './secrets/shares.ts';
export { plainSymbols } from './secrets/typed-text.ts';
export { exportVersion1, importVersion1 } from './secrets/version-1.ts';
