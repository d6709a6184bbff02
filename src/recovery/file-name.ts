import { fingerprint, type VaultRecord } from '../vault/format.ts';

/** Names the organisation, the day the keys or slots last changed, and the owner key. Safe on every file system. */
export function backupFileName(
  what: string,
  record: VaultRecord,
  orgName: string = record.account?.orgName ?? '',
): string {
  const words = orgName
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .normalize()
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  const organisation = words ? Array.from(words.join('-')).slice(0, 40).join('') : 'organisation';
  const day = /^\d{4}-\d\d-\d\d/.exec(record.created)?.[0] ?? 'undated';
  return `witnium-${what}-${organisation}-${day}-${fingerprint(record.ownerPublicKey).replace('…', '-')}`;
}
