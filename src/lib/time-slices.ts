import { wait } from './wait.ts';

const SLICE_MS = 20;

/**
 * Returns a function for long loops to await. It hands the thread back to the browser whenever the loop has held it
 * for a while, so that the page stays responsive while thousands of files are listed, compared or zipped.
 */
export function timeSlices(): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart < SLICE_MS) return;
    await wait(0);
    sliceStart = performance.now();
  };
}
