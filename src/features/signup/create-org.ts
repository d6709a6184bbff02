import { client } from '../../api/client.ts';
import { ApiError, isRefusal, outcomeUnknown } from '../../api/errors.ts';
import { forgetUnverified, noteUnverified } from '../../session/awaited-email.ts';
import { fieldError } from '../../ui/field-error.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { changeRecord } from '../../vault/storage.ts';
import { noteRefusal } from './signup-keys.ts';

export interface Details {
  orgName: string;
  email: string;
  password: string;
}

/** The form's field for each member of the request, and what a message calls it. */
const FIELDS = new Map([
  ['orgName', { field: 'orgName', noun: 'name' }],
  ['adminEmail', { field: 'email', noun: 'address' }],
  ['adminPassword', { field: 'password', noun: 'password' }],
]);

function explainFailure(error: unknown): unknown {
  if (!(error instanceof ApiError)) return error;
  if (outcomeUnknown(error)) {
    const message = `${error.message} Your organisation may have been created all the same: if our email has arrived, open its link.`;
    return Object.assign(new Error(message), { details: error.details });
  }
  if (isRefusal(error, 'alreadyRegistered')) {
    return fieldError(
      'email',
      'This address already has an account. If our email has just arrived, your organisation was created: open its link. Otherwise sign in, or use another address.',
    );
  }
  const faulty = FIELDS.get(error.member ?? '');
  if (!faulty) return error;
  const reason = error.message.split(`${error.member}: `).at(-1);
  return fieldError(faulty.field, `Witnium did not accept this ${faulty.noun}: ${reason}`);
}

/** Returns the record with its contract filled in. `storeKeys` must come first, or a contract could have no keys. */
export async function createOrg(record: VaultRecord, { orgName, email, password }: Details): Promise<VaultRecord> {
  noteUnverified(email);
  const created = await client
    .createOrg({
      orgName,
      adminEmail: email,
      adminPassword: password,
      ownerPublicKey: record.ownerPublicKey,
      initialSigningPublicKey: record.signingPublicKey,
    })
    .catch(async (error: unknown) => {
      if (error instanceof ApiError && !outcomeUnknown(error)) {
        forgetUnverified(email);
        await noteRefusal(record);
      }
      throw explainFailure(error);
    });
  const account = { email, orgName, ...created };
  // The keys are stored already. If the account's details cannot be added to them now, the first sign-in does it.
  await changeRecord(record, (stored) => ({ ...stored, account })).catch(() => undefined);
  return { ...record, account };
}
