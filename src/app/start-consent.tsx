import '../ui/base.css';
import { StrictMode, type ReactNode } from 'react';
import { UnlockProvider } from '../custody/unlock.tsx';
import { ConsentPage } from '../features/consent/consent-page.tsx';
import { watchConsent } from '../features/consent/consent-store.ts';
import { followOtherTabs } from '../lib/other-tabs.ts';
import { ifInTime } from '../lib/wait.ts';
import { CardFrame } from './card-frame.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { pageIfCannotKeepKeys } from './unsupported-browser.tsx';

/** How long the first render waits for the request, before it shows that it is loading. */
const FIRST_RENDER_WAIT_MS = 700;

/** Resolves with the consent page once its data has loaded, so that a quick load shows no loading state. */
export async function startConsent(uid: string): Promise<ReactNode> {
  const unsupported = pageIfCannotKeepKeys();
  if (unsupported) return unsupported;

  const store = watchConsent(uid);
  followOtherTabs(() => void store.reload());
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) void store.reload();
  });
  await ifInTime(store.reload(), FIRST_RENDER_WAIT_MS);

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
