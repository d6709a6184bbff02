import type { ComponentProps, ReactNode } from 'react';
import { FileDrop } from '../../../ui/file-drop.tsx';
import styles from '../../../ui/form.module.css';

type Props = ComponentProps<typeof FileDrop> & { error: Error | undefined };

/** For a file that is read as soon as it is chosen, outside any form. Its error becomes the field's description. */
export function FileField({ error, hint, ...field }: Props): ReactNode {
  const problem = error && (
    <p className={styles.error} role="alert">
      {error.message}
    </p>
  );
  return <FileDrop {...field} hint={problem ?? hint} />;
}
