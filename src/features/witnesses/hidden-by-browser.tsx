import type { ReactNode } from 'react';
import { Details, Muted } from '../../ui/layout.tsx';

/**
 * A page cannot detect any of this. Chromium's picker lists each folder only once, and drops what it reached through a
 * link, so it loses a real subfolder if it meets a link to it first. A dropped folder is listed in another way.
 */
export function HiddenByBrowser(): ReactNode {
  return (
    <Details summary="What a browser can miss in a folder">
      <Muted>
        Symbolic links are left out, and the browser may hide a name that it cannot read. Its picker can also hide a
        subfolder that a link points to, so drag such a folder onto the field instead. The verify-receipt command sees
        all of these.
      </Muted>
    </Details>
  );
}
