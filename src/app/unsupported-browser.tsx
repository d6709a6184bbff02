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

/** What stops this browser from keeping keys, in words for the admin; null when nothing does. */
function missingCapability(): string | null {
  if (window.top !== window.self) return 'This page is inside another site’s frame. Open it in a tab of its own.';
  if (!window.isSecureContext) return 'This page was not loaded over a secure connection. Open it with https://.';
  if (!window.crypto?.subtle) return 'It has no WebCrypto, which encrypts the keys. Use a current browser.';
  if (!hasIndexedDb()) return 'It has no IndexedDB, which stores the keys. Allow site data, or use another browser.';
  return null;
}

/** The page to show in place of the app, in a browser that cannot keep keys. Null in any other. */
export function unsupportedBrowser(): ReactNode {
  const missing = missingCapability();
  return (
    missing && (
      <CardFrame>
        <Page title="This browser cannot keep your keys">
          <Notice tone="bad">{missing} No keys were made or changed.</Notice>
        </Page>
      </CardFrame>
    )
  );
}
