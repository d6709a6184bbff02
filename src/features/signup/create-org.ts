import { client } from '../../api/client.ts';
import { ApiError, outcomeUnknown, isRefusal } from '../../api/errors.ts';
import { fieldError } from '../../ui/field-error.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { askForPersistentStorage, changeRecord, writeEntry } from '../../vault/storage.ts';

export interface Details {
  orgName: string;
  email: string;
  password: string;
}

/** Stores the keys with a note of whom they are for. It must come before `createOrg`, or a contract could have no keys. */
export async function storeKeys(record: VaultRecord, { orgName, email }: Details): Promise<void> {
  await writeEntry(record.ownerPublicKey, (found) => {
    const entry = found && found !== 'damaged' ? found : { record, notes: {} };
    return { ...entry, notes: { ...entry.notes, signup: { orgName, email } } };
  });
  void askForPersistentStorage();
}

/** The form's field for each member of the request. */
const FIELDS = new Map([
  ['orgName', 'orgName'],
  ['adminEmail', 'email'],
  ['adminPassword', 'password'],
]);

function explainFailure(error: unknown): unknown {
  if (!(error instanceof ApiError)) return error;
  const nextSteps = 'look for the verification email, then sign in and save your recovery file.';
  if (outcomeUnknown(error))
    return Object.assign(
      new Error(`${error.message} The organisation may have been created all the same: ${nextSteps}`),
      {
        details: error.details,
      },
    );
  if (isRefusal(error, 'alreadyRegistered'))
    return fieldError('email', `${error.message} If an earlier try of yours went through, ${nextSteps}`);
  return Object.assign(error, { field: FIELDS.get(error.member ?? '') });
}

/** Returns the record with its contract filled in. */
export async function createOrg(record: VaultRecord, { orgName, email, password }: Details): Promise<VaultRecord> {
  const created = await client
    .createOrg({
      orgName,
      adminEmail: email,
      adminPassword: password,
      ownerPublicKey: record.ownerPublicKey,
      initialSigningPublicKey: record.signingPublicKey,
    })
    .catch((error: unknown) => Promise.reject(explainFailure(error)));
  const account = { email, orgName, ...created };
  // The keys are stored already. If the account's details cannot be added to them now, the first sign-in does it.
  await changeRecord(record, (stored) => ({ ...stored, account })).catch(() => undefined);
  return { ...record, account };
}
