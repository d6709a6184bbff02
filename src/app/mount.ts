import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { keepFocus } from '../ui/keep-focus.ts';
import { survivePageTranslation } from '../ui/translation.ts';

export function mount(root: HTMLElement, app: ReactNode): void {
  survivePageTranslation();
  keepFocus(root);
  createRoot(root).render(app);
}
