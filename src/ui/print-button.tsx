import { useLayoutEffect, useState, type ReactNode } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { Button } from './button.tsx';
import { Stack, type Children } from './layout.tsx';

/** Only one sheet is ever in the document, so two that must be kept apart cannot land on one page. */
let removeCurrentSheet: (() => void) | undefined;

/** Gives the document this title now and for every later print, and gives the screen's own title back after each. */
function useTitleWhilePrinting(title: string | undefined): void {
  useLayoutEffect(() => {
    if (title === undefined) return undefined;
    let titles: { ofScreen: string; ofSheet: string } | undefined;

    function restoreScreenTitle(): void {
      // If the title is no longer the sheet's, another screen has set its own.
      if (document.title === titles?.ofSheet) document.title = titles.ofScreen;
      titles = undefined;
    }

    const setSheetTitle = (): void => {
      restoreScreenTitle();
      const ofScreen = document.title;
      document.title = title;
      // It is read back because the browser collapses the white space in a title.
      titles = { ofScreen, ofSheet: document.title };
    };

    setSheetTitle();
    addEventListener('beforeprint', setSheetTitle);
    addEventListener('afterprint', restoreScreenTitle);
    return () => {
      removeEventListener('beforeprint', setSheetTitle);
      removeEventListener('afterprint', restoreScreenTitle);
      restoreScreenTitle();
    };
  }, [title]);
}

function Sheet({ documentTitle, children }: Children & { documentTitle: string | undefined }): ReactNode {
  useTitleWhilePrinting(documentTitle);
  return createPortal(
    <div data-print>
      <Stack>{children}</Stack>
    </div>,
    document.body,
  );
}

interface PrintButtonProps extends Children {
  label: ReactNode;
  /** Browsers suggest this as the name of a saved PDF. Without it, one saved sheet can overwrite another. */
  documentTitle?: string;
  onPrint?: () => void;
}

/** Prints its children in place of the page. They stay mounted, since phones print well after `print()` returns. */
export function PrintButton({ label, documentTitle, onPrint, children }: PrintButtonProps): ReactNode {
  const [isMounted, setMounted] = useState(false);

  function printSheet(): void {
    flushSync(() => removeCurrentSheet?.());
    flushSync(() => setMounted(true));
    removeCurrentSheet = () => setMounted(false);
    print();
    onPrint?.();
  }
  return (
    <>
      <Button onClick={printSheet}>{label}</Button>
      {isMounted && <Sheet documentTitle={documentTitle}>{children}</Sheet>}
    </>
  );
}
