// The contract's keys, and the owner's operations on them.
import { changeStatus, editJson, jsonReply, on, refuse, withSettings, type Deviation } from './exchange.ts';

const OWNER_ROUTES = ['addSigningKey', 'revokeSigningKey', 'pauseContract', 'unpauseContract'] as const;

const editKeys = (edit: (keys) => unknown) =>
  editJson('getAccount', (account) => ({ ...account, signingKeys: edit(account.signingKeys) }));

export const KEY_DEVIATIONS = {
  /** A key has `revoked: true` in place of `revokedAt`. */
  revokedAsFlag: editKeys((keys) => keys.map(({ revokedAt, ...key }) => ({ ...key, revoked: revokedAt !== null }))),
  /** An active key's `revokedAt` is time zero, and not null. */
  activeAsTimeZero: editKeys((keys) =>
    keys.map((key) => ({ ...key, revokedAt: key.revokedAt ?? new Date(0).toISOString() })),
  ),
  revokedKeysUnlisted: editKeys((keys) => keys.filter(({ revokedAt }) => revokedAt === null)),
  /** The account's `ownerNonce` is the next one to sign, and not the last one used. */
  accountNonceIsNext: editJson('getAccount', ({ contract, ...account }) => ({
    ...account,
    contract: { ...contract, ownerNonce: contract.ownerNonce + 1 },
  })),
  /** The account names another contract than signup did. */
  otherContractAddress: editJson('getAccount', ({ contract, ...account }) => ({
    ...account,
    contract: { ...contract, address: `0x${'ef'.repeat(20)}` },
  })),
  /** A request's `ownerNonce` must be the contract's present one, and not the one that was signed. */
  requestNonceIsCurrent: on([...OWNER_ROUTES], ({ body, pass }) => {
    const request = JSON.parse(body);
    return pass({ body: JSON.stringify({ ...request, ownerNonce: request.ownerNonce + 1 }) });
  }),
  staleNonceIs400: changeStatus([...OWNER_ROUTES], 409, 400),
  /** Owner operations are accepted, and never reach the contract. */
  changesNeverShow: on([...OWNER_ROUTES], () => jsonReply({})),
  keyBodyRenamed: on(['addSigningKey', 'revokeSigningKey'], refuse(400, 'publicKey should not be empty')),
  otherPauseOps: withSettings({ pauseOps: { pause: 5, unpause: 6 } }),
} satisfies Record<string, Deviation>;
