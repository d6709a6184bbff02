// Finds the three ringed squares that mark the corners of a QR code. A "module" is one of the code's small squares.
import { blurred, breathe, greyAt, halved, type Grey, type Point } from './grey.ts';

export interface Corner extends Point {
  /** The brightness that parts ink from paper here. */
  threshold: number;
  /** Roughly, in pixels. */
  module: number;
  /** How far it is from a perfect ringed square. */
  flaw: number;
}

const RAYS = 16;
const MAX_CORNERS = 9;
const MAX_MODULE = 14;
const MAX_FLAW = 2.4;

/** How far from the centre the ink ends, begins again and ends again: at 1.5, 2.5 and 3.5 modules in a true corner. */
function edgesAlong(picture: Grey, { x, y, threshold, module }: Corner, angle: number): number[] {
  const [dx, dy, step] = [Math.cos(angle), Math.sin(angle), module / 4];
  const edges: number[] = [];
  let before = greyAt(picture, x, y) - threshold;
  if (before >= 0) return edges;
  for (let distance = step; distance < module * 9 && edges.length < 3; distance += step) {
    const here = greyAt(picture, x + dx * distance, y + dy * distance) - threshold;
    if (here < 0 !== before < 0) edges.push(distance - (step * here) / (here - before));
    before = here;
  }
  return edges;
}

/** One module's step in the direction of an angle. It is measured to the middle of the ring, which blur does not move. */
export function stepAlong(picture: Grey, corner: Corner, angle: number): Point {
  const [ahead, behind] = [angle, angle + Math.PI].map((way) => {
    const [, inner = corner.module * 2.5, outer = corner.module * 3.5] = edgesAlong(picture, corner, way);
    return inner + outer;
  });
  const length = ((ahead ?? 0) + (behind ?? 0)) / 12;
  return { x: Math.cos(angle) * length, y: Math.sin(angle) * length };
}

/** Looks outwards in every direction, which the chance patterns inside a dense code do not survive. */
function examined(picture: Grey, guess: Corner): Corner | undefined {
  const corner = { ...guess, module: 0, flaw: 0 };
  let missed = 0;
  for (let ray = 0; ray < RAYS; ray++) {
    const angle = (2 * Math.PI * ray) / RAYS;
    const [core = 0, inner = 0, outer = 0] = edgesAlong(picture, guess, angle);
    const flaw = outer ? Math.abs(core / outer - 3 / 7) + Math.abs((core + inner) / outer - 8 / 7) : 1;
    corner.flaw += Math.min(flaw, 0.4);
    if (flaw > 0.4 && ++missed > 3) return undefined;
    const reach = flaw > 0.4 ? guess.module * 3.3 : (inner + outer) / 2;
    corner.x += (2 * Math.cos(angle) * reach) / RAYS;
    corner.y += (2 * Math.sin(angle) * reach) / RAYS;
    corner.module += reach / 3.3 / RAYS;
  }
  return corner.flaw < MAX_FLAW ? corner : undefined;
}

/** The best first. Only those whose modules are a few pixels wide: larger ones show in a smaller copy of the picture. */
export async function findCorners(picture: Grey): Promise<Corner[]> {
  const { width, height, data } = picture;
  const light = blurred(halved(halved(halved(picture))), 2);
  const corners: Corner[] = [];
  for (let y = 0; y < light.height * 8; y += height > 1000 ? 2 : 1) {
    if (y % 128 === 0) await breathe();
    let [a, b, c, d, run, inInk] = [0, 0, 0, 0, 0, false];
    for (let x = 0; x < light.width * 8; x++, run++) {
      // A little below the mean, so that the grain of blank paper is not ink.
      const threshold = (light.data[(y >> 3) * light.width + (x >> 3)] ?? 0) * 0.92;
      if ((data[y * width + x] ?? 0) < threshold === inInk) continue;
      const module = (a + b + c + d + run) / 7;
      const ringed = Math.max(Math.abs(a + b - 2 * module), Math.abs(d + run - 2 * module)) < module * 0.6;
      if (inInk && a && ringed && c > module * 2.2 && module > 1.4 && module < MAX_MODULE) {
        const centre = x - run - d - c / 2 - 0.5;
        const local = (light.data[(y >> 3) * light.width + (centre >> 3)] ?? 0) * 0.92;
        const found = examined(picture, { x: centre, y, threshold: local, module, flaw: 0 });
        const corner = found && examined(picture, found);
        if (corner) corners.push(corner);
      }
      [a, b, c, d, run, inInk] = [b, c, d, run, 0, !inInk];
    }
  }
  const distinct: Corner[] = [];
  for (const corner of corners.sort((one, other) => one.flaw - other.flaw)) {
    const seen = distinct.some(({ x, y }) => Math.hypot(x - corner.x, y - corner.y) < corner.module * 4);
    if (!seen && distinct.length < MAX_CORNERS) distinct.push(corner);
  }
  return distinct;
}

/** A code's corners: the one at the right angle, then the two next to it. */
export type Frame = [Corner, Corner, Corner];

/** The sets of three corners that could belong to one code, the likeliest first. */
export function framesOf(corners: Corner[]): Frame[] {
  const all = corners.flatMap((elbow) =>
    corners.flatMap((one, index) => corners.slice(index + 1).map((other): Frame => [elbow, one, other])),
  );
  return all
    .map((frame) => ({ frame, flaw: flawOf(frame) }))
    .filter(({ flaw }) => flaw < Infinity)
    .sort((one, other) => one.flaw - other.flaw)
    .map(({ frame }) => frame);
}

function flawOf([elbow, one, other]: Frame): number {
  const [ax, ay, bx, by] = [one.x - elbow.x, one.y - elbow.y, other.x - elbow.x, other.y - elbow.y];
  const [a, b] = [Math.hypot(ax, ay), Math.hypot(bx, by)];
  const modules = (a + b) / (elbow.module + (one.module + other.module) / 2);
  const slant = Math.abs(ax * bx + ay * by) / (a * b);
  const stretch = Math.abs(Math.log(a / b));
  const mismatch = Math.abs(Math.log(one.module / elbow.module)) + Math.abs(Math.log(other.module / elbow.module));
  const plausible = modules > 50 && modules < 220 && slant < 0.6 && stretch < 0.7 && mismatch < 1;
  return plausible ? slant + stretch + mismatch + elbow.flaw + one.flaw + other.flaw : Infinity;
}
