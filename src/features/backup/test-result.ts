// What "Test my backup" says about a copy that has opened.
import { supportsFeature, type Account } from '../../api/shapes.ts';
import { keyState, type KeyState } from '../../contract/key-state.ts';
import type { RecoveryFile } from '../../recovery/recovery-file.ts';
import { isKit, sameVault, teamIdentity, type VaultRecord } from '../../vault/format.ts';
import { hasDamagedCode } from '../../vault/secrets.ts';

export interface TestResult {
  passed: boolean;
  headline: string;
  findings: string;
}

interface Tested {
  file: RecoveryFile;
  stored: VaultRecord | undefined;
  account: Account | undefined;
  /** Why the history that came with it cannot be read. */
  historyError: Error | undefined;
}

type Problem = [headline: string, advice: string];

function signingKeyState({ file, account = {} }: Tested): KeyState | undefined {
  return supportsFeature(account, 'keyList') ? keyState(account, file.record.signingPublicKey) : undefined;
}

const isAccountsOwnerKey = ({ file, account }: Tested): boolean =>
  account?.ownerPublicKey === file.record.ownerPublicKey;

function hasInactiveKey(tested: Tested): boolean {
  const state = signingKeyState(tested);
  return isAccountsOwnerKey(tested) && state !== undefined && state !== 'active';
}

const MAKE_NEW_KEY = 'After a restore, you would make a new key for witnessing files under Keys.';

function worstProblem(tested: Tested): Problem | undefined {
  const { stored, historyError } = tested;
  const { version, record } = tested.file;
  if (version === 1) {
    return [
      'This file is not encrypted',
      'Anyone who finds it has your keys. Download a backup, and delete this file.',
    ];
  }
  if (isKit(record)) {
    if (!stored || teamIdentity(stored) === teamIdentity(record)) return undefined;
    return [
      'These are not your present kits',
      'This browser does not list them under Team recovery, yet they still open your keys. If they were replaced or removed, destroy them.',
    ];
  }
  if (stored && !sameVault(stored, record)) {
    return [
      'This backup is out of date',
      'This browser’s keys, passkeys, codes or kits differ from it. Download a new one.',
    ];
  }
  if (hasDamagedCode(record)) {
    return ['Some vault codes may not open this backup', 'Replace the codes, and download a new backup.'];
  }
  if (historyError) {
    return [
      'The history in this backup cannot be read',
      'Your keys would come back, but not your labels and activity. Download a new backup.',
    ];
  }
  return hasInactiveKey(tested) ? ['This backup works, but its signing key is not active', MAKE_NEW_KEY] : undefined;
}

function comparedWithWitnium(tested: Tested): string {
  if (isAccountsOwnerKey(tested)) return 'It opened, and it holds your organisation’s keys.';
  return signingKeyState(tested) === 'active'
    ? 'It opened, and Witnium lists its signing key. Its owner key could not be compared.'
    : 'It opened. It could not be compared with Witnium’s records: you are not signed in to that organisation, or Witnium did not say.';
}

export function testResult(tested: Tested): TestResult {
  const problem = worstProblem(tested);
  const sentences = [problem?.[1], comparedWithWitnium(tested)];
  // Kits outlast a rotation, so for them an inactive signing key is no fault.
  if (!problem && hasInactiveKey(tested)) sentences.push(MAKE_NEW_KEY);
  if (!problem && tested.stored && isKit(tested.file.record)) sentences.push('These are your present kits.');
  return { passed: !problem, headline: problem?.[0] ?? 'This backup works', findings: sentences.join(' ').trim() };
}
