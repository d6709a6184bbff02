import * as z from 'zod/mini';
import * as shapes from './shapes.ts';

/** P: published by Witnium. A: our assumption. "part": some of each. */
export type Source = 'P' | 'A' | 'part';

export interface Route {
  method: 'GET' | 'POST' | 'DELETE';
  path: string;
  /** Whether the path, and the shapes of the request and the answer, are published or assumed. */
  source: [path: Source, shape: Source];
  auth: 'none' | 'session' | 'bearer';
  /** Set for a route of chain-api. All others are routes of accounts. */
  service?: 'chain';
  query?: z.ZodMiniObject;
  body?: z.ZodMiniObject;
  /** Sent by submitting a form, since the answer is a redirect to the agent. */
  form?: true;
  /** How long to wait for the answer, where 30 seconds are too few. */
  seconds?: number;
  /** Absent if the dashboard reads only the status. */
  answer?: z.ZodMiniObject;
}

/** The server may hold its answer back until the chain has the change, which can take 90 seconds. */
const CHAIN_WAIT_SECONDS = 100;
const text = z.string();
const optionalText = z.optional(text);
const ownerProof = { ownerNonce: z.number(), ownerSignature: text };
const backupCodes = z.object({ recoveryCodes: z.array(text) });

/** Every route that the dashboard calls, apart from OAuth's, which come from discovery. */
// prettier-ignore
export const routes = {
  createOrg: {
    method: 'POST', path: '/v1/orgs', source: ['P', 'P'], auth: 'none',
    body: z.object({ orgName: text, adminEmail: text, adminPassword: text, ownerPublicKey: text, initialSigningPublicKey: text }),
    answer: shapes.createdOrg, seconds: CHAIN_WAIT_SECONDS,
  },
  verifyEmail: {
    method: 'GET', path: '/v1/auth/verify', source: ['P', 'A'], auth: 'none',
    query: z.object({ token: text }),
  },
  login: {
    method: 'POST', path: '/v1/auth/login', source: ['P', 'part'], auth: 'none',
    body: z.object({ email: text, password: text }), answer: shapes.firstStep,
  },
  loginMfa: {
    method: 'POST', path: '/v1/auth/login/mfa', source: ['A', 'A'], auth: 'none',
    body: z.object({ mfaToken: text, code: text }),
  },
  logout: { method: 'POST', path: '/v1/auth/logout', source: ['P', 'A'], auth: 'session' },
  requestMagicLink: {
    method: 'POST', path: '/v1/auth/magic/request', source: ['part', 'A'], auth: 'none',
    body: z.object({ email: text }),
  },
  consumeMagicLink: {
    method: 'POST', path: '/v1/auth/magic/consume', source: ['part', 'A'], auth: 'none',
    body: z.object({ token: text }), answer: shapes.firstStep,
  },
  forgotPassword: {
    method: 'POST', path: '/v1/auth/forgot-password', source: ['A', 'A'], auth: 'none',
    body: z.object({ email: text }),
  },
  resetPassword: {
    method: 'POST', path: '/v1/auth/reset-password', source: ['A', 'A'], auth: 'none',
    body: z.object({ token: text, password: text }),
  },
  getAccount: { method: 'GET', path: '/v1/account', source: ['A', 'A'], auth: 'session', answer: shapes.account },
  enrollTotp: {
    method: 'POST', path: '/v1/account/mfa/totp/enroll', source: ['A', 'P'], auth: 'session',
    answer: z.object({ secret: text, otpauthUrl: text }),
  },
  confirmTotp: {
    method: 'POST', path: '/v1/account/mfa/totp/confirm', source: ['A', 'P'], auth: 'session',
    body: z.object({ code: text }), answer: backupCodes,
  },
  disableTotp: { method: 'DELETE', path: '/v1/account/mfa/totp', source: ['A', 'A'], auth: 'session' },
  regenerateRecoveryCodes: {
    method: 'POST', path: '/v1/account/mfa/recovery-codes/regenerate', source: ['A', 'A'], auth: 'session',
    answer: backupCodes,
  },
  addSigningKey: {
    method: 'POST', path: '/v1/keys', source: ['P', 'A'], auth: 'session',
    body: z.object({ newKey: text, ...ownerProof }), seconds: CHAIN_WAIT_SECONDS,
  },
  revokeSigningKey: {
    method: 'POST', path: '/v1/keys/revoke', source: ['P', 'A'], auth: 'session',
    body: z.object({ keyToRevoke: text, ...ownerProof }), seconds: CHAIN_WAIT_SECONDS,
  },
  pauseContract: {
    method: 'POST', path: '/v1/contracts/pause', source: ['P', 'A'], auth: 'session',
    body: z.object(ownerProof), seconds: CHAIN_WAIT_SECONDS,
  },
  unpauseContract: {
    method: 'POST', path: '/v1/contracts/unpause', source: ['P', 'A'], auth: 'session',
    body: z.object(ownerProof), seconds: CHAIN_WAIT_SECONDS,
  },
  listSessions: {
    method: 'GET', path: '/v1/oauth/sessions', source: ['P', 'A'], auth: 'session',
    answer: shapes.sessionList,
  },
  revokeSession: { method: 'DELETE', path: '/v1/oauth/sessions/{id}', source: ['A', 'A'], auth: 'session' },
  getConsentRequest: {
    method: 'GET', path: '/interaction/{uid}/sign-keys', source: ['A', 'A'], auth: 'session',
    answer: shapes.consentRequest,
  },
  approveConsent: {
    method: 'POST', path: '/interaction/{uid}/sign-keys', source: ['P', 'P'], auth: 'session', form: true,
    body: z.object({ addOwnerSignature: text, revokeOwnerSignature: text, revokeNonce: text }),
  },
  denyConsent: { method: 'POST', path: '/interaction/{uid}/abort', source: ['A', 'A'], auth: 'session', form: true },
  proposeWitnessV5: {
    method: 'POST', path: '/v5/contracts/{addr}/witnesses/propose', source: ['P', 'A'], auth: 'bearer',
    body: z.object({ dataHash: text, signerPublicKey: text }), answer: z.object({ intentId: text, payload: text }),
  },
  signWitnessV5: {
    method: 'POST', path: '/v5/contracts/{addr}/witnesses/{id}/sign', source: ['P', 'A'], auth: 'bearer',
    body: z.object({ signerPublicKey: text, signature: text }),
  },
  finalizeWitnessV5: {
    method: 'POST', path: '/v5/contracts/{addr}/witnesses/{id}/finalize', source: ['P', 'A'], auth: 'bearer',
    answer: shapes.witness,
  },
  // The path is published, but that it also serves v5 witnesses is our assumption: the SDK reads those from chain-api.
  getWitness: {
    method: 'GET', path: '/v1/contracts/{addr}/witnesses/{id}', source: ['part', 'A'], auth: 'none',
    answer: shapes.witness,
  },
  listWitnesses: {
    method: 'GET', path: '/v5/contracts/{addr}/witnesses', source: ['A', 'A'], auth: 'bearer', service: 'chain',
    query: z.object({ cursor: optionalText, dataHash: optionalText, signer: optionalText }),
    answer: shapes.witnessPage,
  },
} satisfies Record<string, Route>;

export type RouteName = keyof typeof routes;

/** Such as `GET /v1/account`. */
export function routeLabel(name: RouteName): string {
  return `${routes[name].method} ${routes[name].path}`;
}

/** The type that one of a route's schemas describes, or `Otherwise` if the route has no such schema. */
type Part<Name extends RouteName, Member extends string, Otherwise> =
  (typeof routes)[Name] extends Record<Member, infer Schema extends z.ZodMiniType> ? z.infer<Schema> : Otherwise;
export type Query<Name extends RouteName> = Part<Name, 'query', never>;
export type Body<Name extends RouteName> = Part<Name, 'body', never>;
export type Answer<Name extends RouteName> = Part<Name, 'answer', void>;
