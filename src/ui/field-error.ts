import { createContext } from 'react';

/** What an error may carry besides its message. */
export interface ShownError extends Error {
  /** The name of the form field that it is about. */
  field?: string;
  /** Technical details, which are shown under "Details". */
  details?: string;
  /** True where trying again may help, and false where it cannot. */
  retryable?: boolean;
}

/** An error that a `Failure` inside a `Form` shows at the field of this name. */
export function fieldError(field: string, message: string): ShownError {
  return Object.assign(new Error(message), { field });
}

/** A rejection handler that marks an error as belonging to this field, and throws it on. */
export function atField(field: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof Error ? Object.assign(error, { field }) : error;
  };
}

interface FormErrors {
  /** The error that one of the form's fields is showing. */
  placed: ShownError | null;
  /** Shows an error at the field that it names, if the form has one. Returns a function that removes it again. */
  place: (error: ShownError) => () => void;
}

export const FormContext = createContext<FormErrors | null>(null);
