// Follows the rows and columns of a QR code across bent paper. A mesh of nodes grows from one corner. It always grows
// from the clearest node first, so that it goes around a crease or a blot before it has to cross it.
import { greyAt, type Grey, type Point } from './grey.ts';

/** The centre of a module in the picture, with the step to the next module across and to the next one down. */
export interface MeshNode extends Point {
  across: Point;
  down: Point;
}

/** A node that has been aligned with the picture. Its clarity, from 0 to 1, says how far to trust it. */
type AlignedNode = MeshNode & { clarity: number };
type NodeAt = (column: number, row: number) => AlignedNode | undefined;

/** Gives the place in the picture of the module in a column and row of the code. */
export type ModuleCentres = (column: number, row: number) => Point;

/** Modules between nodes. At a sharp fold, the error over this distance has to stay below half a module. */
const SPACING = 2;
/** The first node is at the centre of a finder pattern, which is module 3. */
const FIRST_MODULE = 3;
const CLARITY_LEVELS = 20;
/** In a prediction, the real distance between two placed nodes counts this many times as much as a predicted step. */
const MEASURED_STEP_WEIGHT = 4;

/**
 * Measures how far a point is from a module's centre in one direction, in modules. Edges between modules repeat once
 * in each module, so the phase of that frequency gives the offset, and its strength gives the clarity.
 */
function measureOffset(
  picture: Grey,
  { x, y }: Point,
  along: Point,
  aside: Point,
): { offset: number; clarity: number } {
  let cosine = 0;
  let sine = 0;
  let total = 1;
  for (let line = -2; line <= 2; line++) {
    const lineX = x + aside.x * line;
    const lineY = y + aside.y * line;
    let previous = greyAt(picture, lineX - along.x * 1.875, lineY - along.y * 1.875);
    // With four samples in each module, the sine and the cosine are only ever 0, 1 or -1.
    for (let quarter = -7; quarter <= 7; quarter++) {
      const distance = quarter / 4 + 0.125;
      const current = greyAt(picture, lineX + along.x * distance, lineY + along.y * distance);
      const nearness = 8 - Math.abs(quarter);
      const edgeStrength = (current - previous) * (current - previous) * nearness;
      const signedStrength = quarter & 2 ? edgeStrength : -edgeStrength;
      if (quarter & 1) sine += signedStrength;
      else cosine += signedStrength;
      total += edgeStrength;
      previous = current;
    }
  }
  return { offset: Math.atan2(sine, cosine) / (2 * Math.PI), clarity: Math.hypot(sine, cosine) / total };
}

/** The point that lies this many modules across and down from a node. */
function moveFrom({ x, y, across, down }: MeshNode, modulesAcross: number, modulesDown: number): Point {
  return {
    x: x + across.x * modulesAcross + down.x * modulesDown,
    y: y + across.y * modulesAcross + down.y * modulesDown,
  };
}

class WeightedMean {
  #x = 0;
  #y = 0;
  #weight = 0;

  add({ x, y }: Point, weight: number): void {
    this.#x += x * weight;
    this.#y += y * weight;
    this.#weight += weight;
  }

  get value(): Point {
    return { x: this.#x / this.#weight, y: this.#y / this.#weight };
  }
}

function stepBetween(from: Point, to: Point): Point {
  return { x: (to.x - from.x) / SPACING, y: (to.y - from.y) / SPACING };
}

/** Predicts a node from its neighbours. Clearer and nearer neighbours count for more. */
function predictNode(nodeAt: NodeAt, column: number, row: number): MeshNode {
  const centre = new WeightedMean();
  const across = new WeightedMean();
  const down = new WeightedMean();
  for (let dy = -2; dy <= 2; dy++) {
    for (let dx = -2; dx <= 2; dx++) {
      const neighbour = nodeAt(column + dx, row + dy);
      if (!neighbour) continue;
      const weight = (neighbour.clarity + 0.01) / (dx * dx + dy * dy) ** 2;
      centre.add(moveFrom(neighbour, -dx * SPACING, -dy * SPACING), weight);
      across.add(neighbour.across, weight);
      down.add(neighbour.down, weight);
      // The real distances between nodes correct the steps, so that the mesh follows the paper where it bends.
      const nextAcross = nodeAt(column + dx + 1, row + dy);
      const nextDown = nodeAt(column + dx, row + dy + 1);
      if (nextAcross) across.add(stepBetween(neighbour, nextAcross), weight * MEASURED_STEP_WEIGHT);
      if (nextDown) down.add(stepBetween(neighbour, nextDown), weight * MEASURED_STEP_WEIGHT);
    }
  }
  const { x, y } = centre.value;
  return { x, y, across: across.value, down: down.value };
}

/** Moves a predicted node onto the nearest module's centre. Where the picture is unclear, it moves less. */
function alignNode(picture: Grey, predicted: MeshNode): AlignedNode {
  const { across, down } = predicted;
  const horizontal = measureOffset(picture, predicted, across, down);
  const vertical = measureOffset(picture, predicted, down, across);
  const correction = ({ offset, clarity }: typeof horizontal): number => offset * Math.min(1, clarity * 4);
  const { x, y } = moveFrom(predicted, correction(horizontal), correction(vertical));
  // A node that lay far from its prediction may have slipped to the wrong module, so it is trusted less.
  const largestOffset = Math.max(Math.abs(horizontal.offset), Math.abs(vertical.offset));
  return { x, y, across, down, clarity: Math.min(horizontal.clarity, vertical.clarity) * (1 - 2 * largestOffset) };
}

/** Grows a mesh that reaches `modules` across and down from the finder pattern at `start`. */
export function growMesh(picture: Grey, start: MeshNode, modules: number): ModuleCentres {
  const side = Math.ceil((modules - FIRST_MODULE) / SPACING);
  const nodes = Array.from<AlignedNode | undefined>({ length: side * side });
  const isInside = (column: number, row: number): boolean => column >= 0 && row >= 0 && column < side && row < side;
  const nodeAt: NodeAt = (column, row) => (isInside(column, row) ? nodes[row * side + column] : undefined);
  // Together these are a priority queue of the nodes to place next.
  const queuesByClarity = Array.from({ length: CLARITY_LEVELS }, (): number[] => []);

  let index: number | undefined = 0;
  while (index !== undefined) {
    if (!nodes[index]) {
      const column = index % side;
      const row = Math.floor(index / side);
      const node = alignNode(picture, index === 0 ? start : predictNode(nodeAt, column, row));
      nodes[index] = node;
      const queue = queuesByClarity[Math.min(CLARITY_LEVELS - 1, Math.floor(node.clarity * CLARITY_LEVELS))];
      if (isInside(column + 1, row)) queue?.push(index + 1);
      if (isInside(column, row + 1)) queue?.push(index + side);
      if (isInside(column - 1, row)) queue?.push(index - 1);
      if (isInside(column, row - 1)) queue?.push(index - side);
    }
    index = queuesByClarity.findLast((queue) => queue.length > 0)?.shift();
  }

  function nearestNode(module: number): number {
    return Math.min(Math.max(Math.round((module - FIRST_MODULE) / SPACING), 0), side - 1);
  }
  return (column, row) => {
    const nodeColumn = nearestNode(column);
    const nodeRow = nearestNode(row);
    const node = nodeAt(nodeColumn, nodeRow) ?? start;
    return moveFrom(node, column - FIRST_MODULE - nodeColumn * SPACING, row - FIRST_MODULE - nodeRow * SPACING);
  };
}
