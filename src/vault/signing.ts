// The only ways to sign. Callers pass typed operations, and never the bytes to sign.
export {
  hasNonceRoom,
  ownerMessages,
  signOwnerOperations,
  warmUpSigning,
  type OwnerOperation,
  type OwnerRequest,
} from './signing/owner-messages.ts';
export { isSignedBy } from './signing/witness-payload.ts';
export { witnessSigner, type WitnessSigner } from './signing/witness-signer.ts';
