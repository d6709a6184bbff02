import type { BrowserContext } from '@playwright/test';

/**
 * Stands in for a browser's translator: each text node is swapped for two nested <font> elements, for as long as the
 * page lives. The words stay the same, so that a test still finds them, and stale text shows as the wrong words.
 */
export function translateEveryPage(context: BrowserContext) {
  return context.addInitScript(() => {
    function translate() {
      const texts: Text[] = [];
      const walker = document.createTreeWalker(document.body ?? document, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) texts.push(walker.currentNode as Text);
      texts
        .filter(
          (text) =>
            text.data.trim() && !text.parentElement?.closest('font, script, style, title, textarea, option, svg'),
        )
        .forEach((text, index) => {
          const font = document.createElement('font');
          font.appendChild(document.createElement('font')).textContent = text.data;
          // Translators differ in how they swap.
          if (index % 2) return text.replaceWith(font);
          text.before(font);
          text.remove();
        });
    }
    if (!location.pathname.startsWith('/dashboard/')) return;
    new MutationObserver(translate).observe(document, { subtree: true, childList: true, characterData: true });
  });
}
