// The QR library compares each finder pattern with every other, so a picture that is tiled with them takes it minutes.
import { inkThresholds, moduleOfRuns, scanRow } from './corners.ts';
import type { Grey } from './grey.ts';

/** A sighting is one row's crossing of something like a finder pattern. A photo of ten kits gives a few hundred. */
const MAX_SIGHTINGS = 1500;
/** Only some rows are looked at. The step is a prime, so that no tiling can stay between them. */
const ROW_STEP = 7;

/** The lengths of the first three runs of ink or paper from a pixel, going up (-1) or down (1). */
function verticalRuns(
  picture: Grey,
  x: number,
  y: number,
  direction: number,
  threshold: number,
  maxLength: number,
): [number, number, number] {
  const isInk = (row: number): boolean => (picture.data[row * picture.width + x] ?? 255) < threshold;
  const runs: [number, number, number] = [0, 0, 0];
  let row = y;
  for (const index of [0, 1, 2] as const) {
    const runIsInk = isInk(row);
    for (; isInk(row) === runIsInk && runs[index] < maxLength; row += direction) runs[index]++;
  }
  return runs;
}

/** Whether the picture has far more finder patterns than any real page. */
export function isCrowded(picture: Grey): boolean {
  const thresholds = inkThresholds(picture);
  let sightings = 0;
  for (let y = 0; y < thresholds.height * 8 && sightings <= MAX_SIGHTINGS; y += ROW_STEP) {
    scanRow(picture, thresholds, y, (centreX, module) => {
      const x = Math.round(centreX);
      const threshold = thresholds.data[(y >> 3) * thresholds.width + (x >> 3)] ?? 0;
      const up = verticalRuns(picture, x, y, -1, threshold, module * 5);
      const down = verticalRuns(picture, x, y, 1, threshold, module * 5);
      if (moduleOfRuns(up[2], up[1], up[0] + down[0] - 1, down[1], down[2])) sightings++;
    });
  }
  return sightings > MAX_SIGHTINGS;
}
