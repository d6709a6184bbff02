import '../ui/base.css';
import { StrictMode, type ReactNode } from 'react';
import { UnlockProvider } from '../custody/unlock.tsx';
import { ConsentPage } from '../features/consent/consent-page.tsx';
import { watchConsent } from '../features/consent/consent-store.ts';
import { followOtherTabs } from '../shared/other-tabs.ts';
import { ifInTime } from '../shared/wait.ts';
import { CardFrame } from './card-frame.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { unsupportedBrowser } from './unsupported-browser.tsx';

/** Resolves with the consent page once it can be drawn in one pass, or else with its loading state. */
export async function startConsent(uid: string): Promise<ReactNode> {
  const unsupported = unsupportedBrowser();
  if (unsupported) return unsupported;

  const store = watchConsent(uid);
  followOtherTabs(() => void store.reload());
  document.addEventListener('visibilitychange', () => document.hidden || void store.reload());
  await ifInTime(store.reload(), 700);

  return (
    <StrictMode>
      <CardFrame>
        <ErrorBoundary>
          <UnlockProvider>
            <ConsentPage store={store} />
          </UnlockProvider>
        </ErrorBoundary>
      </CardFrame>
    </StrictMode>
  );
}
