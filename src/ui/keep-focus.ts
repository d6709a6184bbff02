/** The element that took the place of a removed one. Failing that, it is a neighbour or the parent. */
function successor(removal: MutationRecord, changes: MutationRecord[]): HTMLElement | undefined {
  const added = changes.filter(({ target }) => target === removal.target).flatMap(({ addedNodes }) => [...addedNodes]);
  return [...added, removal.nextSibling, removal.previousSibling, removal.target].find(
    (node): node is HTMLElement => node instanceof HTMLElement && node.getClientRects().length > 0,
  );
}

/** When the focused element is removed and nothing else takes the focus, this moves the focus to what replaced it. */
export function keepFocus(root: HTMLElement): void {
  let focused: Element | null = null;
  root.addEventListener('focusin', () => (focused = document.activeElement));

  new MutationObserver((changes) => {
    if (document.activeElement !== document.body) return;
    const removal = changes.find(({ removedNodes }) => [...removedNodes].some((node) => node.contains(focused)));
    const element = removal && successor(removal, changes);
    if (!element) return;
    if (element.tabIndex < 0) element.tabIndex = -1;
    element.focus({ preventScroll: true });
  }).observe(root, { childList: true, subtree: true });
}
