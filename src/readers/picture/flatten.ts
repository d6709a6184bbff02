// The library expects a flat code, and a sheet that has been in an envelope is not flat. This redraws it as if it were.
import { stepAlong, type Corner } from './corners.ts';
import type { Frame } from './frames.ts';
import { blurred, drawn, greyAt, type Grey, type Point } from './grey.ts';
import { growMesh, type ModuleCentres } from './mesh.ts';

/** A QR code's side has 21 to 177 modules, in steps of four. */
export const SMALLEST_SIDE = 21;
const LARGEST_SIDE = 177;
const MARGIN_MODULES = 4;
const PIXELS_PER_MODULE = 3;

/** Ways to tell ink from paper. A blurred photo needs sharpening, and the edge of a shadow needs a small radius. */
const THRESHOLDINGS = [
  { radius: 4, sharpening: 0.7 },
  { radius: 2, sharpening: 0 },
  { radius: 4, sharpening: 2.5 },
];

/** Counts the modules on a side of the code, from where the next finder pattern lies along the first row. */
function countSide(centreOf: ModuleCentres, next: Corner, maxSide: number): number | undefined {
  for (let side = SMALLEST_SIDE; side <= maxSide; side += 4) {
    const { x, y } = centreOf(side - 4, 3);
    if (Math.hypot(x - next.x, y - next.y) < next.module * 1.6) return side;
  }
  return undefined;
}

/**
 * Whether a module of the finder or timing patterns is ink, and undefined for any other module. These are the same in
 * every code and have no error correction, so they are drawn as they should be and not as they were seen.
 */
function isFixedInk(x: number, y: number, side: number): boolean | undefined {
  const nearLeft = x < 8;
  const nearTop = y < 8;
  const fromCentreX = Math.abs(x - (nearLeft ? 3 : side - 4));
  const fromCentreY = Math.abs(y - (nearTop ? 3 : side - 4));
  const ring = Math.max(fromCentreX, fromCentreY);
  const isInFinderPattern = (nearLeft || nearTop) && ring <= 4;
  if (isInFinderPattern) return ring !== 2 && ring !== 4;
  const isInTimingPattern = x === 6 || y === 6;
  return isInTimingPattern ? (x + y) % 2 === 0 : undefined;
}

function enlargeWithMargin({ width: side, data }: Grey): Grey {
  const pixels = (side + 2 * MARGIN_MODULES) * PIXELS_PER_MODULE;
  return drawn(pixels, pixels, (pixelX, pixelY) => {
    const x = Math.floor(pixelX / PIXELS_PER_MODULE) - MARGIN_MODULES;
    const y = Math.floor(pixelY / PIXELS_PER_MODULE) - MARGIN_MODULES;
    const isMargin = x < 0 || y < 0 || x >= side || y >= side;
    return isMargin ? 255 : (data[y * side + x] ?? 0);
  });
}

/** `modules` has one pixel for each module. */
function* blackAndWhiteDrawings(modules: Grey): Generator<Grey> {
  const side = modules.width;
  const neighbourMeans = blurred(modules, 1);
  for (const { radius, sharpening } of THRESHOLDINGS) {
    const thresholds = blurred(modules, radius);
    const drawing = drawn(side, side, (x, y) => {
      const index = y * side + x;
      const brightness = modules.data[index] ?? 0;
      const sharpened = brightness + sharpening * (brightness - (neighbourMeans.data[index] ?? 0));
      const isInk = isFixedInk(x, y, side) ?? sharpened < (thresholds.data[index] ?? 0);
      return isInk ? 0 : 255;
    });
    yield enlargeWithMargin(drawing);
  }
}

const angleBetween = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

/** Flat drawings of a code. It starts from each corner in turn, since a mesh may cross a crease from one side only. */
export function* flatDrawings(picture: Grey, [elbow, one, other]: Frame): Generator<Grey> {
  const walks = [
    { start: elbow, next: one, third: other },
    { start: one, next: elbow, third: other },
    { start: other, next: elbow, third: one },
  ];
  for (const { start, next, third } of walks) {
    const across = stepAlong(picture, start, angleBetween(start, next));
    const down = stepAlong(picture, start, angleBetween(elbow, third));
    const acrossAtNext = stepAlong(picture, next, angleBetween(start, next));
    const module = (Math.hypot(across.x, across.y) + Math.hypot(acrossAtNext.x, acrossAtNext.y)) / 2;
    const modulesToNext = Math.hypot(next.x - start.x, next.y - start.y) / module;
    // The side is seven modules longer than the distance between two centres, which may be a fifth longer than it seems.
    const maxSide = Math.min(LARGEST_SIDE, Math.ceil(modulesToNext * 1.2 + 7));
    const centreOf = growMesh(picture, { x: start.x, y: start.y, across, down }, maxSide);
    const side = countSide(centreOf, next, maxSide);
    if (!side) continue;
    // The elbow goes to the top left. That may give a mirror image, which the library reads as well.
    const modules = drawn(side, side, (column, row) => {
      const { x, y } = centreOf(start === elbow ? column : side - 1 - column, row);
      return greyAt(picture, x, y);
    });
    yield* blackAndWhiteDrawings(modules);
  }
}
