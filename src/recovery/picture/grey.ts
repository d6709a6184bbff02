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

/** Lets the page paint and answer between two stretches of work. A timer would be slowed in a background tab. */
export function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** The brightness between pixels. Beyond the edge, the edge goes on. */
export function greyAt({ width, height, data }: Grey, x: number, y: number): number {
  const column = Math.min(Math.max(x, 0), width - 1.001);
  const row = Math.min(Math.max(y, 0), height - 1.001);
  const at = (row | 0) * width + (column | 0);
  const right = column - (column | 0);
  const above = (data[at] ?? 0) * (1 - right) + (data[at + 1] ?? 0) * right;
  const below = (data[at + width] ?? 0) * (1 - right) + (data[at + width + 1] ?? 0) * right;
  return above + (below - above) * (row - (row | 0));
}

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

export function drawn(width: number, height: number, grey: (x: number, y: number) => number): Grey {
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data[y * width + x] = grey(x, y);
  return { width, height, data };
}

/** The mean of the square around each pixel. */
export function blurred(picture: Grey, radius: number): Grey {
  const { width, height } = picture;
  const around = (x: number, y: number): number => {
    let [sum, count] = [0, 0];
    for (let row = Math.max(y - radius, 0); row <= Math.min(y + radius, height - 1); row++) {
      for (let column = Math.max(x - radius, 0); column <= Math.min(x + radius, width - 1); column++, count++) {
        sum += picture.data[row * width + column] ?? 0;
      }
    }
    return sum / count;
  };
  return drawn(width, height, around);
}
