export interface Point {
  x: number;
  y: number;
}

/** A picture with one byte for each pixel, from black at 0 to white at 255. */
export interface Grey {
  width: number;
  height: number;
  data: Uint8Array;
}

/** The brightness at any point, interpolated between the four pixels around it. A point outside gets the edge's. */
export function greyAt({ width, height, data }: Grey, x: number, y: number): number {
  const column = Math.min(Math.max(x, 0), width - 1.001);
  const row = Math.min(Math.max(y, 0), height - 1.001);
  const topLeft = (row | 0) * width + (column | 0);
  const rightWeight = column - (column | 0);
  const above = (data[topLeft] ?? 0) * (1 - rightWeight) + (data[topLeft + 1] ?? 0) * rightWeight;
  const below = (data[topLeft + width] ?? 0) * (1 - rightWeight) + (data[topLeft + width + 1] ?? 0) * rightWeight;
  return above + (below - above) * (row - (row | 0));
}

/** The picture at half its width and height. */
export function halved({ width, height, data }: Grey): Grey {
  const half = { width: width >> 1, height: height >> 1, data: new Uint8Array((width >> 1) * (height >> 1)) };
  for (let y = 0, to = 0; y < half.height; y++) {
    for (let x = 0, at = 2 * y * width; x < half.width; x++, at += 2) {
      const sum = (data[at] ?? 0) + (data[at + 1] ?? 0) + (data[at + width] ?? 0) + (data[at + width + 1] ?? 0);
      half.data[to++] = sum >> 2;
    }
  }
  return half;
}

/** A new picture whose pixels come from a function. */
export function drawn(width: number, height: number, brightnessAt: (x: number, y: number) => number): Grey {
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data[y * width + x] = brightnessAt(x, y);
  }
  return { width, height, data };
}

/** A box blur: each pixel becomes the mean of the square around it. */
export function blurred({ width, height, data }: Grey, radius: number): Grey {
  return drawn(width, height, (x, y) => {
    let sum = 0;
    let count = 0;
    for (let row = Math.max(y - radius, 0); row <= Math.min(y + radius, height - 1); row++) {
      for (let column = Math.max(x - radius, 0); column <= Math.min(x + radius, width - 1); column++) {
        sum += data[row * width + column] ?? 0;
        count++;
      }
    }
    return sum / count;
  });
}

/** Paints a convex polygon white, in place. */
export function erasePolygon({ width, height, data }: Grey, polygon: Point[]): void {
  for (let y = 0; y < height; y++) {
    const crossings = polygon.flatMap((from, index) => {
      const to = polygon[(index + 1) % polygon.length] ?? from;
      const crossesRow = from.y <= y !== to.y <= y;
      return crossesRow ? from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x) : [];
    });
    const left = Math.max(Math.floor(Math.min(...crossings)), 0);
    const right = Math.min(Math.ceil(Math.max(...crossings)), width);
    if (left < right) data.fill(255, y * width + left, y * width + right);
  }
}
