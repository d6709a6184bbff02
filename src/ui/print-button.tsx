import { useState, type ReactNode } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { Button } from './button.tsx';
import { Stack, type Children } from './layout.tsx';

/** Only one sheet is ever in the document, so two that must be kept apart cannot land on one page. */
let withdrawCurrentSheet: (() => void) | undefined;

/** Prints its children in place of the page. They stay mounted, since phones print well after `print()` returns. */
export function PrintButton({
  label,
  onPrint,
  children,
}: Children & { label: ReactNode; onPrint?: () => void }): ReactNode {
  const [mounted, setMounted] = useState(false);

  function printSheet(): void {
    flushSync(() => {
      withdrawCurrentSheet?.();
      setMounted(true);
    });
    withdrawCurrentSheet = () => setMounted(false);
    print();
    onPrint?.();
  }
  return (
    <>
      <Button onClick={printSheet}>{label}</Button>
      {mounted &&
        createPortal(
          <div data-print>
            <Stack>{children}</Stack>
          </div>,
          document.body,
        )}
    </>
  );
}
