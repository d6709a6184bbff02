import type { Account } from '../../api/shapes.ts';
import { problemWithAdding } from '../../contract/key-state.ts';
import { fieldError } from '../../ui/field-error.ts';
import type { FormValues } from '../../ui/form.tsx';
import { isPrivateHalfOf, plainSymbols } from '../../vault/secrets.ts';
import { listVaults, type VaultEntry } from '../../vault/storage.ts';

/** The contract's keys, and those of every organisation in this browser, whether or not a contract lists them. */
async function knownPublicKeys({ ownerPublicKey, signingKeys = [] }: Account): Promise<string[]> {
  const stored = (await listVaults()).flatMap(({ record, notes }) => [
    record.ownerPublicKey,
    record.signingPublicKey,
    ...(notes.retiredKeys ?? []),
  ]);
  return [ownerPublicKey ?? [], signingKeys.map(({ publicKey }) => publicKey), stored].flat();
}

/** The public key in the form. Anything that must not be added, or must not be sent, is refused at its field. */
export async function pastedKey(values: FormValues, account: Account, vault?: VaultEntry | null): Promise<string> {
  const key = plainSymbols(values('publicKey')).toLowerCase().replace(/^0x/, '');
  if (!/^[0-9a-f]{64}$/.test(key)) {
    throw fieldError(
      'publicKey',
      key ? 'That is not a public key. Check that you copied all of it, and nothing else.' : 'Paste the public key.',
    );
  }
  if (await isPrivateHalfOf(key, await knownPublicKeys(account))) {
    throw fieldError('publicKey', 'That is one of your private keys. It was not sent. Paste a public key.');
  }
  const problem = problemWithAdding(key, account, vault);
  if (problem) throw fieldError('publicKey', `This key ${problem}.`);
  return key;
}
