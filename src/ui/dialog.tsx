import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import styles from './dialog.module.css';
import { Stack, type Children } from './layout.tsx';

/** A modal dialog that is open while it is mounted. The first child with `data-first` gets the focus. */
export function Dialog({ title, onClose, children }: Children & { title: string; onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Focusing a control would scroll a long dialog past what it asks, so there the heading keeps the focus.
    const fits = element && element.scrollHeight <= element.clientHeight;
    element?.querySelector<HTMLElement>(fits ? '[data-first]' : 'h2')?.focus();
    // Closing before removal is what hands the focus back to the opener.
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={styles.dialog}
      aria-labelledby={id}
      onClose={(event) => {
        // The event comes late, so in React's strict mode the effect above may have opened the dialog again by now.
        if (!event.currentTarget.open) onClose();
      }}
    >
      <Stack>
        <h2 id={id} tabIndex={-1}>
          {title}
        </h2>
        {children}
      </Stack>
    </dialog>
  );
}
