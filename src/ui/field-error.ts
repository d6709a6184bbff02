import { createContext } from 'react';

/** What an error may carry besides its message. */
export interface ShownError extends Error {
  /** The name of the form field that it is about. */
  field?: string;
  /** The mechanism, shown on request. */
  details?: string;
  /** True where trying again may help, and false where it cannot. */
  retryable?: boolean;
}

/** An error that a `Failure` inside a `Form` shows at the field of this name. */
export function fieldError(field: string, message: string): ShownError {
  return Object.assign(new Error(message), { field });
}

/** A rejection handler that lays an error at this field. */
export function atField(field: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof Error ? Object.assign(error, { field }) : error;
  };
}

interface FormErrors {
  /** The error that one of the form's fields is showing. */
  placed: ShownError | null;
  /** Offers an error to the fields. Returns how to take it back. */
  place: (error: ShownError) => () => void;
}

export const FormContext = createContext<FormErrors | null>(null);
