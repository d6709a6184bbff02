import type { KeyInfo } from '../../contract/key-roles.ts';
import { keyState } from '../../contract/key-state.ts';
import type { OwnerActionSpec } from '../../contract/owner-action.tsx';
import { runOwnerOperation } from '../../contract/owner-operations.ts';
import type { Signer } from '../../contract/signers.ts';
import { Exact, Name } from '../../ui/text.tsx';
import { ROLES } from './key-words.ts';

export const REVOKE_KEY = 'revoke key';

export function revokeKey({ publicKey: key, role, agent }: KeyInfo, signer: Signer): OwnerActionSpec {
  const name = (
    <strong>
      <Name>{signer.name}</Name>
    </strong>
  );
  return {
    intent: { name: REVOKE_KEY, input: [key], notDone: 'Revoking the key was not finished, so it may still sign.' },
    title: 'Revoke this key?',
    action: 'revoke key',
    destroys: true,
    what: (
      <>
        <p>
          {name} can then never record with this key again. What it has recorded stays valid. {ROLES[role].ifRevoked}
        </p>
        <Exact>{key}</Exact>
      </>
    ),
    async run(owner) {
      const contract = await runOwnerOperation(owner, { kind: 'revoke', key }, { purpose: 'Revoke a key', agent });
      // Some servers drop a revoked key from their list.
      const result = keyState(contract, key) === 'revoked' ? 'The key is revoked' : 'The key is no longer listed';
      return {
        tone: 'good',
        message: (
          <>
            {result}: {name}.
          </>
        ),
      };
    },
  };
}
