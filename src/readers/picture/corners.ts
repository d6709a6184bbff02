// Finds the finder patterns: the three ringed squares in the corners of a QR code. A "module" is one of the code's
// small squares. A line through a pattern's centre meets ink and paper in runs of 1, 1, 3, 1 and 1 modules.
import { blurred, greyAt, halved, type Grey, type Point } from './grey.ts';

export interface Corner extends Point {
  /** Pixels that are darker than this count as ink here. */
  threshold: number;
  /** The width of a module in pixels, roughly. */
  module: number;
  /** How much it differs from a perfect finder pattern. Lower is better. */
  error: number;
}

const RAYS = 16;
const MAX_RAY_ERROR = 0.4;
const MAX_BAD_RAYS = 3;
const MAX_ERROR = 2.4;
const MAX_CORNERS = 9;
const MIN_MODULE_PIXELS = 1.4;
/** Larger modules are found in a smaller copy of the picture. */
const MAX_MODULE_PIXELS = 14;
/** The threshold is a little below the local mean, so that the grain of blank paper does not count as ink. */
const INK_RATIO = 0.92;

/** The threshold between ink and paper for each square of 8 by 8 pixels. It follows shadows across the page. */
export function inkThresholds(picture: Grey): Grey {
  const localMeans = blurred(halved(halved(halved(picture))), 2);
  return { ...localMeans, data: localMeans.data.map((mean) => Math.ceil(mean * INK_RATIO)) };
}

/** The distances from the centre at which ink ends, begins and ends again: 1.5, 2.5 and 3.5 modules in a true corner. */
function edgesAlong(picture: Grey, { x, y, threshold, module }: Corner, angle: number): number[] {
  const dx = Math.cos(angle);
  const dy = Math.sin(angle);
  const step = module / 4;
  const edges: number[] = [];
  // These values are negative on ink and positive on paper.
  let previous = greyAt(picture, x, y) - threshold;
  if (previous >= 0) return edges;
  for (let distance = step; distance < module * 9 && edges.length < 3; distance += step) {
    const current = greyAt(picture, x + dx * distance, y + dy * distance) - threshold;
    const crossedEdge = current < 0 !== previous < 0;
    if (crossedEdge) edges.push(distance - (step * current) / (current - previous));
    previous = current;
  }
  return edges;
}

/** One module's step in the direction of an angle. It is measured to the middle of the ring, which blur does not move. */
export function stepAlong(picture: Grey, corner: Corner, angle: number): Point {
  function distanceToRing(direction: number): number {
    const [, inner = corner.module * 2.5, outer = corner.module * 3.5] = edgesAlong(picture, corner, direction);
    return (inner + outer) / 2;
  }
  // The middles of the ring's two opposite sides are six modules apart.
  const length = (distanceToRing(angle) + distanceToRing(angle + Math.PI)) / 6;
  return { x: Math.cos(angle) * length, y: Math.sin(angle) * length };
}

/** Corrects a guess by casting rays in every direction. Chance patterns inside a dense code fail this test. */
function refineCorner(picture: Grey, guess: Corner): Corner | undefined {
  // Averaged over all directions, the middle of the square ring is this many modules from the centre.
  const ringRadius = 3.3;
  const corner = { ...guess, module: 0, error: 0 };
  let badRays = 0;
  for (let ray = 0; ray < RAYS; ray++) {
    const angle = (2 * Math.PI * ray) / RAYS;
    const [core = 0, inner = 0, outer = 0] = edgesAlong(picture, guess, angle);
    // A true corner has its edges at 1.5, 2.5 and 3.5 modules, which gives the ratios 3/7 and 8/7.
    const rayError = outer ? Math.abs(core / outer - 3 / 7) + Math.abs((core + inner) / outer - 8 / 7) : 1;
    const isBadRay = rayError > MAX_RAY_ERROR;
    if (isBadRay) badRays++;
    if (badRays > MAX_BAD_RAYS) return undefined;
    const distanceToRing = isBadRay ? guess.module * ringRadius : (inner + outer) / 2;
    corner.error += Math.min(rayError, MAX_RAY_ERROR);
    corner.x += (2 * Math.cos(angle) * distanceToRing) / RAYS;
    corner.y += (2 * Math.sin(angle) * distanceToRing) / RAYS;
    corner.module += distanceToRing / ringRadius / RAYS;
  }
  return corner.error < MAX_ERROR ? corner : undefined;
}

/** The module width of five runs that look like a line through a finder pattern, and otherwise 0. */
export function moduleOfRuns(first: number, second: number, middle: number, fourth: number, fifth: number): number {
  const module = (first + second + middle + fourth + fifth) / 7;
  // Blur widens ink at the cost of paper, so each ink run is judged together with the paper run beside it.
  const ringError = Math.max(Math.abs(first + second - 2 * module), Math.abs(fourth + fifth - 2 * module));
  return first > 0 && ringError < module * 0.6 && middle > module * 2.2 ? module : 0;
}

/** Calls `visit` for each place in a row whose runs look like a finder pattern, in ink on paper or the reverse. */
export function scanRow(
  { width, data }: Grey,
  thresholds: Grey,
  y: number,
  visit: (centreX: number, module: number, centreIsInk: boolean) => void,
): void {
  // The lengths of the last five runs. The fifth is the one that is still growing.
  let [first, second, middle, fourth, fifth] = [0, 0, 0, 0, 0];
  let inInk = false;
  for (let x = 0; x < thresholds.width * 8; x++, fifth++) {
    const isInk = (data[y * width + x] ?? 0) < (thresholds.data[(y >> 3) * thresholds.width + (x >> 3)] ?? 0);
    if (isInk === inInk) continue;
    const module = moduleOfRuns(first, second, middle, fourth, fifth);
    if (module) visit(x - fifth - fourth - middle / 2 - 0.5, module, inInk);
    first = second;
    second = middle;
    middle = fourth;
    fourth = fifth;
    fifth = 0;
    inInk = isInk;
  }
}

/** Several rows cross each corner, so it is found several times. This keeps the best of each. */
function bestDistinct(corners: Corner[]): Corner[] {
  const distinct: Corner[] = [];
  for (const corner of corners.toSorted((one, other) => one.error - other.error)) {
    const isRepeat = distinct.some(({ x, y }) => Math.hypot(x - corner.x, y - corner.y) < corner.module * 4);
    if (!isRepeat) distinct.push(corner);
    if (distinct.length === MAX_CORNERS) break;
  }
  return distinct;
}

/** The finder patterns in a picture, the most convincing first. */
export function findCorners(picture: Grey): Corner[] {
  const thresholds = inkThresholds(picture);
  const rowStep = picture.height > 1000 ? 2 : 1;
  const corners: Corner[] = [];
  for (let y = 0; y < thresholds.height * 8; y += rowStep) {
    scanRow(picture, thresholds, y, (x, module, centreIsInk) => {
      if (!centreIsInk || module <= MIN_MODULE_PIXELS || module >= MAX_MODULE_PIXELS) return;
      const threshold = thresholds.data[(y >> 3) * thresholds.width + (x >> 3)] ?? 0;
      const rough = refineCorner(picture, { x, y, threshold, module, error: 0 });
      const corner = rough && refineCorner(picture, rough);
      if (corner) corners.push(corner);
    });
  }
  return bestDistinct(corners);
}
