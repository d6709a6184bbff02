// One check from start to end. It reads the file or folder itself, so that no verdict rests on an earlier reading.
import type { PickedFile } from '../../lib/picked-files.ts';
import type { TaskContext } from '../../lib/task.ts';
import { retryReads, senderFor } from '../../witnessing/lookup/retries.ts';
import type { Evidence } from '../../witnessing/receipts/evidence.ts';
import { checkEvidence } from '../../witnessing/verdicts/check-evidence.ts';
import { readPickedFile, readPickedFolder } from '../../witnessing/verdicts/read-subject.ts';
import type { Report } from '../../witnessing/verdicts/report.ts';
import type { VerifyOptions } from '../../witnessing/verdicts/verdict.ts';
import { VERIFY_IN_BROWSER } from '../../witnessing/verdicts/verify-options.ts';

interface ChosenFolder {
  kind: 'folder';
  name: string;
  list: () => Promise<PickedFile[]>;
  /** When the picker listed it. A dropped folder has none, since it can be listed again for each check. */
  pickedAt?: number;
  /** Set if the receipt was given a while after the picker listed it. */
  isOlderThanReceipt?: boolean;
}

/** What is to be checked, still unread. */
export type Chosen = { kind: 'file'; name: string; file: File } | { kind: 'fingerprint'; name: string } | ChosenFolder;

/** Nobody adds a file to a folder and comes back to the page in less time than this. */
const JUST_PICKED_MS = 2000;
const LISTED_EARLIER =
  'The files were read just now, but a file that was added since you chose the folder would not be seen. Choose the folder again to check all of it.';

const isListOld = ({ pickedAt }: ChosenFolder): boolean =>
  pickedAt !== undefined && Date.now() - pickedAt > JUST_PICKED_MS;

/** What is chosen, as it stands when a receipt is given. */
export function whenReceiptComes(chosen: Chosen | undefined): Chosen | undefined {
  return chosen?.kind === 'folder' ? { ...chosen, isOlderThanReceipt: isListOld(chosen) } : chosen;
}

async function checkFolder(
  evidence: Evidence,
  chosen: ChosenFolder,
  options: VerifyOptions,
  context: TaskContext,
): Promise<Report> {
  const wasListedEarlier = isListOld(chosen);
  // The folder is read while Witnium is asked. Whichever of the two is left is stopped once there is a result.
  const ended = new AbortController();
  const { signal } = ended;
  context.signal.addEventListener('abort', () => ended.abort(), { signal });
  const folder = readPickedFolder(chosen.name, chosen.list(), { ...context, signal });

  const receiptCount = evidence.kind === 'receipts' ? evidence.receipts.length : undefined;
  let showReceiptsDone: ((done: number) => void) | undefined;
  folder.entries.then(
    () => (showReceiptsDone = context.step('Asking Witnium', receiptCount)),
    () => undefined,
  );
  // Thousands of requests must respect the server's rate limit, outlast a brief outage, and stop on Cancel.
  const send = retryReads(senderFor({ ...context, signal }), signal);
  const getWitness: VerifyOptions['getWitness'] = receiptCount
    ? (contract, id) => send(() => options.getWitness(contract, id))
    : options.getWitness;

  try {
    const report = await checkEvidence(evidence, folder, { ...options, getWitness }, (done) =>
      showReceiptsDone?.(done),
    );
    const mayLackAFile = wasListedEarlier && report.outcome === 'passed';
    if (!mayLackAFile) return report;
    const title = chosen.isOlderThanReceipt ? 'The files that you chose are unchanged' : report.title;
    return { ...report, title, text: `${report.text} ${LISTED_EARLIER}` };
  } finally {
    ended.abort();
  }
}

export async function runCheck(
  evidence: Evidence,
  chosen: Chosen,
  expectedContract: string | undefined,
  context: TaskContext,
): Promise<Report> {
  const options = { ...VERIFY_IN_BROWSER, expectedContract };
  if (chosen.kind === 'folder') return checkFolder(evidence, chosen, options, context);
  const subject =
    chosen.kind === 'file' ? await readPickedFile(chosen.file, context) : { kind: chosen.kind, dataHash: chosen.name };
  context.step('Asking Witnium');
  return checkEvidence(evidence, subject, options);
}
