import { ADD_KEY, parseChange, REVOKE_KEY } from '../../history/signed-changes.ts';
import { inert } from '../../lib/inert.ts';
import { APPROVAL, type LogEntry } from '../../vault/storage.ts';

export interface SignedMessage {
  entry: LogEntry;
  /** What the message asks for. */
  request: string;
  /** The key that it adds or revokes. */
  key?: string;
}

/** One decision of the admin's. Approving an agent signs two messages: the add, and a revoke that Witnium stores. */
export interface LogRow extends SignedMessage {
  id: string;
  storedRevoke?: LogEntry;
}

const CONNECT = 'Connect an agent';
const STORED_REVOKE = 'Revoke, stored until the agent is disconnected';

/** The request is read from the signed message where it can be, because an imported entry's description could be false. */
export function describe(entry: LogEntry): SignedMessage {
  const { op, key } = parseChange(entry) ?? {};
  const isOfApproval = entry.purpose === APPROVAL;
  if (op === ADD_KEY) return { entry, key, request: isOfApproval ? CONNECT : 'Add a key' };
  if (op === REVOKE_KEY) return { entry, key, request: isOfApproval ? STORED_REVOKE : 'Revoke a key' };
  return { entry, request: inert(entry.purpose) };
}

/** Takes the log oldest first, and returns its rows newest first. */
export function logRows(log: LogEntry[]): LogRow[] {
  const rows: LogRow[] = [];
  const approvals = new Map<string | undefined, LogRow>();
  for (const [index, entry] of log.entries()) {
    const row: LogRow = { ...describe(entry), id: String(index) };
    const approval = approvals.get(row.key);
    if (row.request === STORED_REVOKE && approval && !approval.storedRevoke) {
      approval.storedRevoke = entry;
      continue;
    }
    if (row.request === CONNECT) approvals.set(row.key, row);
    rows.push(row);
  }
  return rows.reverse();
}
