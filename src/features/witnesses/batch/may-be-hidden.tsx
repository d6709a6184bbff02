import type { ReactNode } from 'react';
import { count } from '../../../lib/count.ts';
import { Details, Muted, Stack } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { hidesDotFiles, WHAT_A_PICKER_HIDES } from '../../../witnessing/folders/hidden-by-browser.ts';

export function DotFilesNotice(): ReactNode {
  if (!hidesDotFiles()) return null;
  return (
    <Notice tone="warn">
      This browser hides files and folders whose names begin with a dot, such as .env, so they are left out. To include
      them, use Chrome, Edge or Firefox on a computer.
    </Notice>
  );
}

/** A page is never told what the browser left out of a folder, so only the admin can notice it. */
export function MayBeHidden({ fileCount, wasDropped }: { fileCount: number; wasDropped: boolean }): ReactNode {
  return (
    <>
      <DotFilesNotice />
      <Stack tight>
        {!wasDropped && (
          <Muted>
            The browser’s picker showed {count(fileCount, 'file')}, and it can miss some. If you expect more, drop the
            folder on the field instead.
          </Muted>
        )}
        <Details summary="What a browser can miss in a folder">
          <Muted>{WHAT_A_PICKER_HIDES}</Muted>
        </Details>
      </Stack>
    </>
  );
}
