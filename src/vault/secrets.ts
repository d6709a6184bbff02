// Making, opening and protecting keys. Key bytes never leave through this entry point.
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
export { unlock, type Opening, type Unlocked } from './secrets/boxes.ts';
export { containsCode, readCode, resemblesCode } from './secrets/codes.ts';
export { type Concealed } from './secrets/concealed.ts';
export { deleteLegacyKeyIfBackedUp, findLegacyKey } from './secrets/legacy-key.ts';
export { draftFromLegacyKey, newSigningKey, newVault, type Draft } from './secrets/new-keys.ts';
export {
  newCodeSet,
  newSet,
  newSlot,
  secretOfNewCodes,
  type CodeSet,
  type NewSet,
  type TeamPlan,
} from './secrets/new-slots.ts';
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
export { importVersion1 } from './secrets/version-1.ts';
