// What the server's answers and config.json hold, and which features they allow. Nothing here sends a request.
export {
  accountFor,
  missingMembersError,
  parseAccount,
  supportsFeature,
  type Account,
  type AccountFor,
} from './schema/account.ts';
export { FEATURES, memberPath, type AccountMember, type Feature, type FeatureName } from './schema/features.ts';
export { DEFAULT_SCOPES, readSettings, scopesToRequest, type Config, type ScopeNames } from './schema/settings.ts';
export {
  account,
  firstStep,
  pagingMembers,
  witness,
  witnessPage,
  witnessStatus,
  type AgentSession,
  type ConsentRequest,
  type FirstStep,
  type OAuthSession,
  type SigningKey,
  type Witness,
} from './schema/shapes.ts';
export { KNOWN_STATUSES, witnessState, type WitnessState } from './schema/witness-status.ts';
