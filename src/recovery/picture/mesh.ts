// Follows the rows and columns of a QR code across bent paper. It starts at one corner and spreads a mesh, knot by knot
// and clearest first, so that it goes around a crease or a blot before it has to cross it.
import { breathe, greyAt, type Grey, type Point } from './grey.ts';

/** The centre of a module in the picture, with the step to the next module across and to the next one down. */
export interface Knot extends Point {
  across: Point;
  down: Point;
}

type TiedKnot = Knot & { clarity: number };

/** Modules between knots. At a sharp fold, the error over this distance has to stay below half a module. */
const SPACING = 2;
/** The first knot is at the centre of a corner square, which is module 3. */
const FIRST = 3;
const RANKS = 20;
/** How much more a measured step counts than an inherited one. */
const LEARNING = 4;

/** Edges lie half-way between centres. Their phase tells how far off a centre is, in modules, and how clearly. */
function drift(picture: Grey, { x, y }: Point, along: Point, aside: Point): [number, number] {
  let [cosine, sine, total] = [0, 0, 1];
  for (let line = -2; line <= 2; line++) {
    const lineX = x + aside.x * line;
    const lineY = y + aside.y * line;
    let before = greyAt(picture, lineX - along.x * 1.875, lineY - along.y * 1.875);
    for (let quarter = -7; quarter <= 7; quarter++) {
      const distance = quarter / 4 + 0.125;
      const here = greyAt(picture, lineX + along.x * distance, lineY + along.y * distance);
      const edge = (here - before) * (here - before) * (8 - Math.abs(quarter));
      const signed = quarter & 2 ? edge : -edge;
      if (quarter & 1) sine += signed;
      else cosine += signed;
      total += edge;
      before = here;
    }
  }
  return [Math.atan2(sine, cosine) / (2 * Math.PI), Math.hypot(sine, cosine) / total];
}

function moved({ x, y, across, down }: Knot, right: number, below: number): Point {
  return { x: x + across.x * right + down.x * below, y: y + across.y * right + down.y * below };
}

/** Where the knots around a place expect it, each with a say that grows with its clarity. */
function expected(at: (column: number, row: number) => TiedKnot | undefined, column: number, row: number): Knot {
  const sum = { x: 0, y: 0, across: { x: 0, y: 0 }, down: { x: 0, y: 0 } };
  const add = (to: Point, x: number, y: number, weight: number): void => {
    to.x += x * weight;
    to.y += y * weight;
  };
  let [weights, acrossWeights, downWeights] = [0, 0, 0];
  for (let j = -2; j <= 2; j++) {
    for (let i = -2; i <= 2; i++) {
      const knot = at(column + i, row + j);
      if (!knot) continue;
      const weight = (knot.clarity + 0.01) / (i * i + j * j) ** 2;
      const { x, y } = moved(knot, -i * SPACING, -j * SPACING);
      add(sum, x, y, weight);
      add(sum.across, knot.across.x, knot.across.y, weight);
      add(sum.down, knot.down.x, knot.down.y, weight);
      weights += weight;
      // The distances between knots correct the steps, which is how the mesh learns that the paper has turned.
      const [right, below] = [at(column + i + 1, row + j), at(column + i, row + j + 1)];
      if (right) add(sum.across, (right.x - knot.x) / SPACING, (right.y - knot.y) / SPACING, weight * LEARNING);
      if (below) add(sum.down, (below.x - knot.x) / SPACING, (below.y - knot.y) / SPACING, weight * LEARNING);
      acrossWeights += weight * (right ? 1 + LEARNING : 1);
      downWeights += weight * (below ? 1 + LEARNING : 1);
    }
  }
  const mean = ({ x, y }: Point, weight: number): Point => ({ x: x / weight, y: y / weight });
  const { x, y } = mean(sum, weights);
  return { x, y, across: mean(sum.across, acrossWeights), down: mean(sum.down, downWeights) };
}

function tied(picture: Grey, guess: Knot): TiedKnot {
  const { across, down } = guess;
  const [right, acrossClarity] = drift(picture, guess, across, down);
  const [below, downClarity] = drift(picture, guess, down, across);
  const trust = (clarity: number): number => Math.min(1, clarity * 4);
  const { x, y } = moved(guess, right * trust(acrossClarity), below * trust(downClarity));
  const surprise = Math.max(Math.abs(right), Math.abs(below));
  return { x, y, across, down, clarity: Math.min(acrossClarity, downClarity) * (1 - 2 * surprise) };
}

/** Gives the centre of any module up to `modules` across and down from the corner at `start`. */
export async function spreadMesh(
  picture: Grey,
  start: Knot,
  modules: number,
): Promise<(column: number, row: number) => Point> {
  const side = Math.ceil((modules - FIRST) / SPACING);
  const knots = Array.from<TiedKnot | undefined>({ length: side * side });
  const inside = (column: number, row: number): boolean => column >= 0 && row >= 0 && column < side && row < side;
  const at = (column: number, row: number): TiedKnot | undefined =>
    inside(column, row) ? knots[row * side + column] : undefined;
  const waiting = Array.from({ length: RANKS }, (): number[] => []);

  for (let place: number | undefined = 0, count = 1; place !== undefined;) {
    const [column, row] = [place % side, Math.floor(place / side)];
    if (!knots[place]) {
      const knot = tied(picture, place ? expected(at, column, row) : start);
      knots[place] = knot;
      const queue = waiting[Math.min(RANKS - 1, Math.floor(knot.clarity * RANKS))];
      if (inside(column + 1, row)) queue?.push(place + 1);
      if (inside(column, row + 1)) queue?.push(place + side);
      if (inside(column - 1, row)) queue?.push(place - 1);
      if (inside(column, row - 1)) queue?.push(place - side);
      if (count++ % 1024 === 0) await breathe();
    }
    place = waiting.findLast(({ length }) => length)?.shift();
  }

  const nearest = (module: number): number => Math.min(Math.max(Math.round((module - FIRST) / SPACING), 0), side - 1);
  return (column, row) => {
    const [i, j] = [nearest(column), nearest(row)];
    return moved(at(i, j) ?? start, column - FIRST - i * SPACING, row - FIRST - j * SPACING);
  };
}
