import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';

export function mount(root: HTMLElement, app: ReactNode): void {
  createRoot(root).render(app);
}
