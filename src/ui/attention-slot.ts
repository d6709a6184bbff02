import { createStore } from '../lib/store.ts';

/** The place under the page's header where `Attention` draws. It is null while no page is on the screen. */
export const attentionSlot = createStore<{ element: HTMLElement | null }>({ element: null });

export function setAttentionSlot(element: HTMLElement | null): void {
  attentionSlot.update({ element });
}
