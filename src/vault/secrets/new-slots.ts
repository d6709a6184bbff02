// Makes new ways to open a vault: codes, a passkey's slot, or a set of shares. Storing them is up to the caller.
import { etc } from '@noble/ed25519';
import { randomBytes, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { recoveryFileText, type KnownSlot, type VaultRecord } from '../format/record.ts';
import { MAX_HOLDERS, MIN_HOLDERS, setsIn, withSet, type TeamSet } from '../format/slots.ts';
import { sealSlot, withKeys, type Unlocked } from './boxes.ts';
import { newCode, readCode } from './codes.ts';
import { Concealed } from './concealed.ts';
import type { Secret } from './secret.ts';
import { combineShares, newShares, readShare } from './shares.ts';

/** Three vault codes that are not stored yet, and the slot that each one opens. */
export interface CodeSet {
  codes: Concealed;
  slots: KnownSlot[];
}

/** Who is to hold a kit, and how many of them must come together. */
export type TeamPlan = Pick<TeamSet, 'holders' | 'threshold'>;

/** A set of kits that is not stored yet: its slot, and one share for each holder. */
export interface NewSet {
  slot: KnownSlot & TeamSet;
  shares: Concealed;
}

export function newSlot(unlocked: Unlocked, secret: Secret, label: string): Promise<KnownSlot> {
  return withKeys(unlocked, ({ dataKey }) => sealSlot(unlocked.record.ownerPublicKey, dataKey, secret, label));
}

export async function sealNewCodes(ownerPublicKey: string, dataKey: Bytes): Promise<CodeSet> {
  const codes = await Promise.all([newCode(), newCode(), newCode()]);
  // Each secret is read back from the text that will be shown, so what the admin writes down is what opens the slot.
  const sealing = codes.map(async (code, index) =>
    sealSlot(ownerPublicKey, dataKey, await readCode(code), `Vault code ${index + 1}`),
  );
  return { codes: new Concealed(codes), slots: await Promise.all(sealing) };
}

/** The secret of one of these new codes, for code that has to open their record and need not see them. */
export function secretOfNewCodes(codes: Concealed): Promise<Secret> {
  return readCode(codes.reveal()[0] ?? '');
}

export function newCodeSet(unlocked: Unlocked): Promise<CodeSet> {
  return withKeys(unlocked, ({ dataKey }) => sealNewCodes(unlocked.record.ownerPublicKey, dataKey));
}

/** The id always differs from the present set's, so that an old kit can be told from a new one. */
function newSetId(record: VaultRecord): string {
  const setId = etc.bytesToHex(randomBytes(2));
  return setsIn(record).some((set) => set.setId === setId) ? newSetId(record) : setId;
}

export async function newSet(unlocked: Unlocked, { holders, threshold }: TeamPlan): Promise<NewSet> {
  if (threshold < MIN_HOLDERS || threshold > holders.length || holders.length > MAX_HOLDERS) {
    throw new VaultError('refused', 'Name two to ten holders, of whom at least two must come together.');
  }
  const setId = newSetId(unlocked.record);
  const shares = await newShares(setId, threshold, holders.length);
  // As with codes, the secret is read back from the text that will be handed out.
  const secret = await combineShares(await Promise.all(shares.map(readShare)));
  const sealed = await newSlot(unlocked, secret, 'Team recovery');
  const slot = { ...sealed, kind: 'shares' as const, setId, threshold, holders };
  // This throws if the vault has no room for the set, which the admin must hear before any kit is printed.
  recoveryFileText(withSet(unlocked.record, [slot]));
  return { slot, shares: new Concealed(shares) };
}
