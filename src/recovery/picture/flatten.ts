// The library expects a flat code, and a sheet that has been in an envelope is not flat. This redraws it as if it were.
import { stepAlong, type Corner, type Frame } from './corners.ts';
import { blurred, drawn, greyAt, type Grey, type Point } from './grey.ts';
import { spreadMesh } from './mesh.ts';

const LARGEST_CODE = 177;
const MARGIN = 4;
const PIXELS = 3;

/** Whether the module at this distance from the centre of a corner square is inked. */
const inRing = (x: number, y: number): boolean => [0, 1, 3].includes(Math.max(Math.abs(x), Math.abs(y)));

/** The side of the code in modules, from where the next corner lies along the first row. */
function sideOf(centreOf: (column: number, row: number) => Point, next: Corner, most: number): number | undefined {
  for (let side = 21; side <= most; side += 4) {
    const { x, y } = centreOf(side - 4, 3);
    if (Math.hypot(x - next.x, y - next.y) < next.module * 1.6) return side;
  }
  return undefined;
}

/** The marks that every code has are drawn as they should be, since error correction does not cover them. */
function fixedMark(x: number, y: number, side: number): boolean | undefined {
  const [dx, dy] = [x < 8 ? x - 3 : x - side + 4, y < 8 ? y - 3 : y - side + 4];
  if ((x < 8 || y < 8) && Math.abs(dx) <= 4 && Math.abs(dy) <= 4) return inRing(dx, dy);
  return x === 6 || y === 6 ? (x + y) % 2 === 0 : undefined;
}

/** Clean drawings of the modules: blur calls for sharpening, and the edge of a shadow for a narrow view of the light. */
function* drawings(modules: Grey): Generator<Grey> {
  const side = modules.width;
  const near = blurred(modules, 1);
  for (const [radius, sharpening] of [
    [4, 0.7],
    [2, 0],
    [4, 2.5],
  ] as const) {
    const light = blurred(modules, radius);
    const clean = drawn(side, side, (x, y) => {
      const here = modules.data[y * side + x] ?? 0;
      const sharpened = here + sharpening * (here - (near.data[y * side + x] ?? 0));
      return (fixedMark(x, y, side) ?? sharpened < (light.data[y * side + x] ?? 0)) ? 0 : 255;
    });
    const pixels = (side + 2 * MARGIN) * PIXELS;
    yield drawn(pixels, pixels, (pixelX, pixelY) => {
      const x = Math.floor(pixelX / PIXELS) - MARGIN;
      const y = Math.floor(pixelY / PIXELS) - MARGIN;
      return x < 0 || y < 0 || x >= side || y >= side ? 255 : (clean.data[y * side + x] ?? 0);
    });
  }
}

/** Tries from each corner in turn, since a mesh that slips at a crease from one side may hold from another. */
export async function* flattened(picture: Grey, [elbow, one, other]: Frame): AsyncGenerator<Grey> {
  const angle = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);
  for (const [start, next, aside] of [
    [elbow, one, other],
    [one, elbow, other],
    [other, elbow, one],
  ] as const) {
    const across = stepAlong(picture, start, angle(start, next));
    const down = stepAlong(picture, start, angle(elbow, aside));
    const farStep = stepAlong(picture, next, angle(start, next));
    const module = (Math.hypot(across.x, across.y) + Math.hypot(farStep.x, farStep.y)) / 2;
    const most = Math.min(LARGEST_CODE, Math.ceil((Math.hypot(next.x - start.x, next.y - start.y) / module) * 1.2 + 7));
    const centreOf = await spreadMesh(picture, { x: start.x, y: start.y, across, down }, most);
    const side = sideOf(centreOf, next, most);
    if (!side) continue;
    // With the elbow at the top left. That may give a mirror image, which the library reads as well.
    yield* drawings(
      drawn(side, side, (column, row) => {
        const { x, y } = centreOf(start === elbow ? column : side - 1 - column, row);
        return greyAt(picture, x, y);
      }),
    );
  }
}
