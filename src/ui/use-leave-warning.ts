// The one guard against leaving a screen with something unfinished. It imports no router, because the consent page has
// none: app/router.tsx connects it to links and to the Back button.
import { useEffect, useState, useSyncExternalStore } from 'react';

interface Warning {
  question: string;
  isAboutSecrets: boolean;
  /** Set once the user has agreed to lose this, so that they are not asked a second time. */
  isWaived?: boolean;
}

const UNFINISHED_WORK = 'Leave this page? What you started here is not finished.';

const warnings = new Set<Warning>();
const subscribers = new Set<() => void>();

function warningsInForce(): Warning[] {
  return [...warnings].filter(({ isWaived }) => !isWaived);
}

function askBeforeUnload(event: Event): void {
  event.preventDefault();
}

function warningsChanged(): void {
  // The listener is there only while it is needed, since it keeps a page out of Firefox's back/forward cache.
  if (warningsInForce().length > 0) addEventListener('beforeunload', askBeforeUnload);
  else removeEventListener('beforeunload', askBeforeUnload);
  for (const notify of subscribers) notify();
}

function useWarning(active: boolean, question: string, isAboutSecrets: boolean): void {
  useEffect(() => {
    if (!active) return undefined;
    const warning = { question, isAboutSecrets };
    warnings.add(warning);
    warningsChanged();
    return () => {
      warnings.delete(warning);
      warningsChanged();
    };
  }, [active, question, isAboutSecrets]);
}

/** While active, asks before a link, Back, Forward, signing out, a reload or closing the tab leaves the screen. */
export function useLeaveWarning(active: boolean): void {
  useWarning(active, UNFINISHED_WORK, false);
}

/**
 * The same warning, for a component that holds codes or kits which cannot be shown again. `consequence` says what leaving
 * would cost. While the component is mounted, `useKeptWhileSecretsUnsaved` also keeps its screen from being replaced.
 */
export function useUnsavedSecrets(consequence: string): void {
  useWarning(true, `Leave this page? ${consequence}`, true);
}

/** True if nothing is unfinished, or if the user agrees to leave it. */
export function confirmLeaving(): boolean {
  const questions = new Set(warningsInForce().map(({ question }) => question));
  return questions.size === 0 || confirm([...questions].join('\n\n'));
}

function setWaived(some: Warning[], isWaived: boolean): void {
  for (const warning of some) warning.isWaived = isWaived;
  warningsChanged();
}

/** For an action that takes the screen away without following a link, such as signing out. It runs only if the user agrees. */
export async function leaveIfConfirmed(leave: () => Promise<void> | void): Promise<void> {
  if (!confirmLeaving()) return;
  const agreedTo = warningsInForce();
  setWaived(agreedTo, true);
  try {
    await leave();
  } catch (error) {
    setWaived(agreedTo, false);
    throw error;
  }
}

function subscribe(notify: () => void): () => void {
  subscribers.add(notify);
  return () => subscribers.delete(notify);
}

function hasUnsavedSecrets(): boolean {
  return warningsInForce().some(({ isAboutSecrets }) => isAboutSecrets);
}

/**
 * Keeps a screen from being replaced while it shows unsaved secrets. The user cannot be asked first when a session ends or
 * another tab acts. So pass the value that decides which screen is shown, such as the account. While secrets are unsaved,
 * the previous value is returned if `identityOf` differs for the new one.
 *
 * `latest` must be the same object from one render to the next unless it has changed, as a query's data is.
 */
export function useKeptWhileSecretsUnsaved<Value>(latest: Value, identityOf: (value: Value) => unknown): Value {
  const secretsAreUnsaved = useSyncExternalStore(subscribe, hasUnsavedSecrets);
  const [kept, setKept] = useState(latest);
  if (secretsAreUnsaved && identityOf(latest) !== identityOf(kept)) return kept;
  if (latest !== kept) setKept(latest);
  return latest;
}
