import { readFileSync } from 'node:fs';
import type { Browser } from '@playwright/test';

/** Samples the resident memory of all the browser's processes, on Linux. Returns a function that gives the peak rise. */
export async function watchMemory(browser: Browser) {
  if (process.platform !== 'linux') return () => NaN;
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const resident = () =>
    processInfo.reduce(
      (sum, { id }) => sum + Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0) / 1024,
      0,
    );
  const samples = [resident()];
  const timer = setInterval(() => samples.push(resident()), 50);
  return () => {
    clearInterval(timer);
    return Math.max(...samples) - samples[0];
  };
}
