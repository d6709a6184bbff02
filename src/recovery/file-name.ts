import { fingerprint, type VaultRecord } from '../vault/format.ts';

const MAX_NAME_LENGTH = 40;

/** The name's letters and digits, in lower case and without accents, with hyphens between its words. */
function slug(name: string): string {
  const withoutAccents = name.normalize('NFKD').replace(/\p{M}/gu, '').normalize();
  const words = withoutAccents.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return Array.from(words.join('-')).slice(0, MAX_NAME_LENGTH).join('');
}

/** Names the organisation, the day the keys or slots last changed, and the owner key. Every file system allows it. */
export function backupFileName(
  kind: string,
  record: VaultRecord,
  orgName: string = record.account?.orgName ?? '',
): string {
  const organisation = slug(orgName) || 'organisation';
  const day = /^\d{4}-\d\d-\d\d/.exec(record.created)?.[0] ?? 'undated';
  return `witnium-${kind}-${organisation}-${day}-${fingerprint(record.ownerPublicKey).replace('…', '-')}`;
}
