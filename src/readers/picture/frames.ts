import type { Corner } from './corners.ts';

/** The three finder patterns of one code: first the one at the right angle, which is called the elbow here. */
export type Frame = [elbow: Corner, one: Corner, other: Corner];

/** How much three corners differ from those of a square code. It is infinite where they cannot be one of ours. */
function frameError([elbow, one, other]: Frame): number {
  const toOne = { x: one.x - elbow.x, y: one.y - elbow.y };
  const toOther = { x: other.x - elbow.x, y: other.y - elbow.y };
  const oneLength = Math.hypot(toOne.x, toOne.y);
  const otherLength = Math.hypot(toOther.x, toOther.y);

  const sideInModules = (oneLength + otherLength) / (elbow.module + (one.module + other.module) / 2);
  const slant = Math.abs(toOne.x * toOther.x + toOne.y * toOther.y) / (oneLength * otherLength);
  const stretch = Math.abs(Math.log(oneLength / otherLength));
  const sizeMismatch = Math.abs(Math.log(one.module / elbow.module)) + Math.abs(Math.log(other.module / elbow.module));

  const isPlausible = sideInModules > 50 && sideInModules < 220 && slant < 0.6 && stretch < 0.7 && sizeMismatch < 1;
  return isPlausible ? slant + stretch + sizeMismatch + elbow.error + one.error + other.error : Infinity;
}

/** The sets of three corners that could belong to one code, the likeliest first. */
export function framesOf(corners: Corner[]): Frame[] {
  const triples = corners.flatMap((elbow) =>
    corners.flatMap((one, index) => corners.slice(index + 1).map((other): Frame => [elbow, one, other])),
  );
  return triples
    .map((frame) => ({ frame, error: frameError(frame) }))
    .filter(({ error }) => error < Infinity)
    .sort((one, other) => one.error - other.error)
    .map(({ frame }) => frame);
}
