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
  return window.crypto?.subtle ? null : 'It lacks the encryption that the dashboard needs. Use a current browser.';
}

function refusalPage(title: string, text: string | null): ReactNode {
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
export function pageIfCannotKeepKeys(): ReactNode {
  const missing =
    missingBasics() ??
    (hasIndexedDb()
      ? null
      : 'It does not let this site store anything. Allow cookies and site data for this site, or use another browser.');
  return refusalPage('This browser cannot keep your keys', missing && `${missing} No keys were made or changed.`);
}

/** The page to show in place of the public check, which needs no storage. Null in a browser that can run it. */
export function pageIfCannotCheckFiles(): ReactNode {
  return refusalPage('This browser cannot check a file', missingBasics());
}
