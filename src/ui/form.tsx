import {
  useCallback,
  useContext,
  useEffect,
  useId,
  useMemo,
  useState,
  type ComponentProps,
  type ReactNode,
} from 'react';
import { FormContext, type ShownError } from './field-error.ts';
import styles from './form.module.css';
import { Details, Stack, type Children } from './layout.tsx';

/** Reads a field of the submitted form by name. */
export type FormValues = (name: string) => string;

/** Fields are uncontrolled: what was typed stays through any failure, and is never copied into React's state. */
export function Form({ onSubmit, children }: Children & { onSubmit: (values: FormValues) => void }): ReactNode {
  const [form, setForm] = useState<HTMLFormElement | null>(null);
  const [placed, setPlaced] = useState<ShownError | null>(null);
  const place = useCallback(
    (error: ShownError) => {
      const control = error.field && form?.elements.namedItem(error.field);
      if (control instanceof HTMLElement) {
        setPlaced(error);
        control.focus();
      }
      return () => setPlaced((current) => (current === error ? null : current));
    },
    [form],
  );
  const errors = useMemo(() => ({ placed, place }), [placed, place]);
  return (
    <form
      ref={setForm}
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
      <FormContext value={errors}>
        <Stack>{children}</Stack>
      </FormContext>
    </form>
  );
}

interface Labelling {
  label: ReactNode;
  hint?: ReactNode;
  /** The control's name in its form. An error with this `field` shows here. */
  name?: string;
  /** An error to show directly, for a control that acts at once and has no form to submit. */
  error?: ShownError | null;
}
interface ControlProps {
  id: string;
  className: string;
  name?: string;
  'aria-describedby'?: string;
  'aria-invalid'?: true;
}

/** Puts a label, a hint and its error around any control. */
export function Labelled({
  label,
  hint,
  name,
  error: given,
  mono,
  children,
}: Labelling & { mono?: boolean; children: (props: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const placed = useContext(FormContext)?.placed;
  const error = given ?? (name && placed?.field === name ? placed : undefined);
  useEffect(() => {
    if (given) document.getElementById(id)?.focus();
  }, [given, id]);
  return (
    <Stack tight>
      <label className={styles.label} htmlFor={id}>
        {label}
      </label>
      {children({
        id,
        className: `${styles.input} ${mono ? styles.mono : ''}`,
        name,
        'aria-describedby': [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean).join(' ') || undefined,
        'aria-invalid': error && true,
      })}
      {error && (
        <div className={styles.error} id={`${id}-error`} role="alert">
          {error.message} {error.details && <Details>{error.details}</Details>}
        </div>
      )}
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

/** A labelled input. Set `verbatim` for codes and keys, to get a monospace font and the `VERBATIM` attributes. */
export function Field({
  label,
  hint,
  verbatim,
  ...input
}: Omit<Labelling, 'error'> & ComponentProps<'input'> & { verbatim?: boolean }): ReactNode {
  return (
    <Labelled label={label} hint={hint} name={input.name} mono={verbatim}>
      {(props) => <input {...props} {...(verbatim && VERBATIM)} {...input} />}
    </Labelled>
  );
}
