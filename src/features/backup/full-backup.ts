import { loadOfflinePage } from '../../api/client.ts';
import { orgNameOf } from '../../custody/org-name.ts';
import { exportHistory } from '../../history/history-file.ts';
import { digestOfAgentsAndLabels, noteFullBackup } from '../../history/last-full-backup.ts';
import { inert } from '../../lib/inert.ts';
import { announceChange } from '../../lib/news.ts';
import { writeZip } from '../../lib/write-zip.ts';
import { backupFileName } from '../../recovery/file-name.ts';
import { HISTORY_NAME, OFFLINE_PAGE_NAME, README_NAME } from '../../recovery/full-backup-names.ts';
import { download } from '../../ui/download.ts';
import { recoveryFileText, type VaultRecord } from '../../vault/format.ts';

interface Contents {
  recoveryName: string;
  historyName: string;
  hasOfflinePage: boolean;
}

function readme(record: VaultRecord, made: string, { recoveryName, historyName, hasOfflinePage }: Contents): string {
  const restoreUrl = new URL(`${import.meta.env.BASE_URL}restore`, location.origin).href;
  return [
    `WitniumChain backup for ${inert(orgNameOf(record)) || 'an unnamed organisation'}, made ${made}`,
    '',
    `To restore it, open ${restoreUrl} and choose this zip.`,
    'You need one vault code, or a passkey. The codes are not in this zip: keep them somewhere else.',
    '',
    recoveryName,
    '  Your keys, encrypted. This file alone is enough to restore them.',
    historyName,
    '  Your labels, activity and file names. It holds no secret, but anyone who has it can read it.',
    ...(hasOfflinePage
      ? [OFFLINE_PAGE_NAME, '  Open it in a browser if the dashboard is gone. It needs no network.']
      : []),
    '',
  ].join('\r\n');
}

/** The backup is made even where recover.html cannot be fetched, and the result says so. */
export async function downloadFullBackup(record: VaultRecord): Promise<{ hasOfflinePage: boolean }> {
  const { ownerPublicKey } = record;
  const at = new Date().toISOString();
  // The digest is taken first, so that a change made meanwhile counts as not backed up.
  const digest = await digestOfAgentsAndLabels(ownerPublicKey);
  const [history, offlinePage] = await Promise.all([exportHistory(ownerPublicKey), loadOfflinePage()]);
  const contents = {
    recoveryName: `${backupFileName('recovery', record)}.json`,
    historyName: `${HISTORY_NAME}-${ownerPublicKey.slice(0, 8)}.json`,
    hasOfflinePage: offlinePage !== undefined,
  };
  // The keys come first and are not compressed, so that they can still be found in a zip that was cut short.
  const zip = await writeZip([
    { name: contents.recoveryName, pieces: [recoveryFileText(record)] },
    { name: README_NAME, pieces: [readme(record, at.slice(0, 10), contents)] },
    { name: contents.historyName, pieces: [history] },
    ...(offlinePage ? [{ name: OFFLINE_PAGE_NAME, pieces: [offlinePage] }] : []),
  ]);
  download(`${backupFileName('full-backup', { ...record, created: at })}.zip`, zip);
  await noteFullBackup(ownerPublicKey, { at, digest });
  await announceChange();
  return contents;
}
