import type { ReactNode } from 'react';
import { Notice } from '../../ui/notice.tsx';

/** Where keys came from that were given new vault codes on the way in. */
export type Origin = 'version 1' | 'shares';

/** What to do with the copies that the keys came from. `saved` says that the new recovery file has been checked. */
export function CleanUp({ origin, saved }: { origin: Origin; saved: boolean }): ReactNode {
  const when = saved ? ' now.' : ', once you have saved and checked your new recovery file.';
  return origin === 'shares' ? (
    <Notice tone="warn" title="The kits still work">
      Their holders should keep them. Delete any copies and photos of them from this computer and from phones{when} Kits
      do not sign anyone in to Witnium: that takes the account’s email address and password.
    </Notice>
  ) : (
    <Notice tone="warn" title="Delete the original file">
      It holds your keys unencrypted. Delete it from downloads, mail and the bin{when}
    </Notice>
  );
}
