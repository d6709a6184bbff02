import type { ReactNode } from 'react';
import { Notice } from '../../ui/notice.tsx';
import { teamIdentity, type VaultRecord } from '../../vault/format.ts';
import { setsIn } from '../../vault/secrets.ts';
import type { OpenedCopy } from './opened-copy.ts';

/** What the keys were restored from. It still opens them afterwards, so the admin is told what to do with it. */
export type Leftover = 'version 1 file' | 'present kits' | 'replaced kits' | 'removed kits';

export function leftoverOf(copy: OpenedCopy, stored: VaultRecord): Leftover {
  if (copy.origin === 'version 1') return 'version 1 file';
  if (teamIdentity(copy.record) === teamIdentity(stored)) return 'present kits';
  return setsIn(stored).length > 0 ? 'replaced kits' : 'removed kits';
}

/** Says what to do with the leftover. Nothing is to be destroyed until the new recovery file has been saved and checked. */
export function CleanUp({ leftover, fileIsSaved }: { leftover: Leftover; fileIsSaved: boolean }): ReactNode {
  const when = fileIsSaved ? ' now.' : ', once you have saved and checked your new recovery file.';
  if (leftover === 'version 1 file') {
    return (
      <Notice tone="warn" title="Delete the original file">
        It holds your keys unencrypted. Delete it from downloads, mail and the bin{when}
      </Notice>
    );
  }
  if (leftover === 'present kits') {
    return (
      <Notice tone="info" title="The kits still work">
        They are this browser’s team recovery, so their holders should keep them. Delete any copies and photos of them
        from this computer and from phones{when} Kits do not sign anyone in to Witnium: that takes the account’s email
        address and password.
      </Notice>
    );
  }
  return (
    <Notice tone="warn" title="Destroy these kits">
      {leftover === 'replaced kits'
        ? 'This browser lists other kits as your team recovery.'
        : 'You left them out, so this browser has no team recovery.'}{' '}
      Enough of the kits that you just used still open your keys. Collect them all and destroy them, with any copies and
      photos{when}
    </Notice>
  );
}
