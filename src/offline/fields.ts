import { asError } from '../lib/as-error.ts';

export type Field = HTMLInputElement | HTMLTextAreaElement;

/** Finds an element of recover.html, and checks its type. */
export function element<Kind extends HTMLElement>(selector: string, kind: new () => Kind): Kind {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`This page is incomplete: it has no ${selector}.`);
  return found;
}

const error = element('#error', HTMLElement);

export function clearError(): void {
  error.textContent = '';
  const field = document.querySelector('[aria-invalid]');
  field?.removeAttribute('aria-invalid');
  field?.setAttribute('aria-describedby', `${field.id}-hint`);
}

/** There is one error at a time. It moves to the field that it is about. */
export function showError(field: Field, failure: unknown): void {
  clearError();
  (field.closest('.picker') ?? field).after(error);
  error.textContent = asError(failure).message;
  field.setAttribute('aria-invalid', 'true');
  field.setAttribute('aria-describedby', `error ${field.id}-hint`);
  field.focus();
}
