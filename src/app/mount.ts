import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { survivePageTranslation } from '../ui/translation.ts';

export function mount(root: HTMLElement, app: ReactNode): void {
  survivePageTranslation();
  createRoot(root).render(app);
}
