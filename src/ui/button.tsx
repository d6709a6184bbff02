import type { ComponentProps, ReactNode } from 'react';
import styles from './button.module.css';
import { AppLink, type LinkProps } from './link.tsx';

/** `danger` opens a dialog about something destructive, and `destroy` is the button in it that does the deed. */
export type Variant = 'primary' | 'secondary' | 'danger' | 'destroy' | 'link';

export function buttonClass(variant: Variant = 'secondary'): string {
  return `${styles.button} ${styles[variant] ?? ''}`;
}

type ButtonProps = ComponentProps<'button'> & { variant?: Variant };

/** A disabled button keeps its place in the tab order, so that focus is not lost while it is busy. */
export function Button({ variant, disabled, onClick, ...rest }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={buttonClass(variant)}
      aria-disabled={disabled || undefined}
      onClick={disabled ? (event) => event.preventDefault() : onClick}
      {...rest}
    />
  );
}

export function LinkButton({ variant, ...rest }: LinkProps & { variant?: Variant }): ReactNode {
  return <AppLink className={buttonClass(variant)} {...rest} />;
}
