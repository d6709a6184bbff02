import type { Page } from '@playwright/test';

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function repeat<Value>(times: number, measure: () => Promise<Value>) {
  const values: Value[] = [];
  while (values.length < times) values.push(await measure());
  return values;
}

export function report(name: string, values: number[], unit: string, digits = 0) {
  const range =
    values.length > 1
      ? ` (${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}, ${values.length} runs)`
      : '';
  console.log(`${name}: ${median(values).toFixed(digits)} ${unit}${range}`);
}

export interface Probe {
  /** When the text first showed, at the frame after it entered the page. */
  shownAt: (text: string) => Promise<number>;
  longestTask: number;
  layoutShift: number;
}
declare global {
  const probe: Probe;
}

/** Gives every page a `probe`. It watches for the `early` texts from the start of loading. */
export function addProbe(page: Page, ...early: string[]) {
  return page.addInitScript((texts) => {
    const watch = (text: string) =>
      new Promise<number>((resolve) => {
        const observer = new MutationObserver(() => {
          if (!document.body?.textContent.includes(text)) return;
          observer.disconnect();
          requestAnimationFrame(() => resolve(performance.now()));
        });
        observer.observe(document, { subtree: true, childList: true, characterData: true });
      });
    const fromStart = new Map(texts.map((text) => [text, watch(text)]));
    const probe: Probe = {
      shownAt: (text) => fromStart.get(text) ?? watch(text),
      longestTask: 0,
      layoutShift: 0,
    };
    new PerformanceObserver((list) => {
      for (const entry of list.getEntries()) {
        if (entry.entryType === 'longtask') probe.longestTask = Math.max(probe.longestTask, entry.duration);
        else probe.layoutShift += Reflect.get(entry, 'value');
      }
    }).observe({ entryTypes: ['longtask', 'layout-shift'] });
    Object.assign(window, { probe });
  }, early);
}

/** Milliseconds from a click on a link or button to the frame that shows `text`. */
export function timeClick(page: Page, label: string, text: string) {
  return page.evaluate(
    async ([label, text]) => {
      const [shown, start] = [probe.shownAt(text), performance.now()];
      [...document.querySelectorAll<HTMLElement>('a, button')]
        .find(({ textContent }) => textContent === label || textContent.startsWith(`${label} and `))!
        .click();
      return (await shown) - start;
    },
    [label, text],
  );
}

/** Chromium makes a picker's File objects in the task that then fires `change`, so that task is split at the event. */
export function watchChoice(page: Page, awaitedText: string) {
  return page.evaluateHandle((text) => {
    const tasks: PerformanceEntry[] = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ entryTypes: ['longtask'] });
    let chosenAt = 0;
    for (const type of ['change', 'drop']) addEventListener(type, () => (chosenAt ||= performance.now()), true);
    const longest = (part: (start: number, end: number) => number) =>
      Math.max(0, ...tasks.map(({ startTime, duration }) => part(startTime, startTime + duration)));
    return {
      shownAfter: probe.shownAt(text).then((shownAt) => shownAt - chosenAt),
      longestTasks: () => ({
        before: longest((start, end) => Math.min(end, chosenAt) - start),
        after: longest((start, end) => end - Math.max(start, chosenAt)),
      }),
    };
  }, awaitedText);
}
