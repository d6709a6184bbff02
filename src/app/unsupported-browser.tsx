import type { ReactNode } from 'react';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { CardFrame } from './card-frame.tsx';

function hasIndexedDb(): boolean {
  try {
    return Boolean(window.indexedDB);
  } catch {
    return false;
  }
}

/** What stops this browser from running the dashboard at all; null when nothing does. */
function missingBasics(): string | null {
  if (window.top !== window.self) return 'This page is inside another site’s frame. Open it in a tab of its own.';
  if (!window.isSecureContext) return 'This page was not loaded over a secure connection. Open it with https://.';
  return window.crypto?.subtle ? null : 'It has no WebCrypto. Use a current browser.';
}

function refusal(title: string, text: string | null): ReactNode {
  return (
    text && (
      <CardFrame>
        <Page title={title}>
          <Notice tone="bad">{text}</Notice>
        </Page>
      </CardFrame>
    )
  );
}

/** The page to show in place of the app, in a browser that cannot keep keys. Null in any other. */
export function unsupportedBrowser(): ReactNode {
  const missing =
    missingBasics() ??
    (hasIndexedDb()
      ? null
      : 'It has no IndexedDB, which stores the keys. Allow cookies and site data for this site, or use another browser.');
  return refusal('This browser cannot keep your keys', missing && `${missing} No keys were made or changed.`);
}

/** The same for the public check, which stores nothing. */
export function cannotCheck(): ReactNode {
  return refusal('This browser cannot check a file', missingBasics());
}
