import { useId, type ComponentProps, type ReactNode } from 'react';
import styles from './form.module.css';
import { Stack, type Children } from './layout.tsx';

/** Reads a field of the submitted form by name. */
export type FormValues = (name: string) => string;

/** Fields are uncontrolled: what was typed stays through any failure, and is never copied into React's state. */
export function Form({ onSubmit, children }: Children & { onSubmit: (values: FormValues) => void }): ReactNode {
  return (
    <form
      method="post"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        onSubmit((name) => {
          const value = data.get(name);
          return typeof value === 'string' ? value : '';
        });
      }}
    >
      <Stack>{children}</Stack>
    </form>
  );
}

interface Labelling {
  label: string;
  hint?: ReactNode;
}
interface ControlProps {
  id: string;
  className: string;
  'aria-describedby'?: string;
}

/** Puts a label and a hint around any control. */
export function Labelled({
  label,
  hint,
  mono,
  children,
}: Labelling & { mono?: boolean; children: (props: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <Stack tight>
      <label className={styles.label} htmlFor={id}>
        {label}
      </label>
      {children({
        id,
        className: `${styles.input} ${mono ? styles.mono : ''}`,
        'aria-describedby': hint ? `${id}-hint` : undefined,
      })}
      {hint && (
        <div className={styles.hint} id={`${id}-hint`}>
          {hint}
        </div>
      )}
    </Stack>
  );
}

/** Keeps typed text from spell checkers, some of which send it to a server, and from form history. */
export const VERBATIM = { spellCheck: false, autoCorrect: 'off', autoCapitalize: 'off', autoComplete: 'off' } as const;

/** `verbatim` is for codes and keys. */
export function Field({
  label,
  hint,
  verbatim,
  ...input
}: Labelling & ComponentProps<'input'> & { verbatim?: boolean }): ReactNode {
  return (
    <Labelled label={label} hint={hint} mono={verbatim}>
      {(props) => <input {...props} {...(verbatim && VERBATIM)} {...input} />}
    </Labelled>
  );
}
