import { decodeQRBatch } from 'qr/decode.js';
import { findCorners, framesOf } from './corners.ts';
import { flattened } from './flatten.ts';
import { breathe, drawn, greyAt, halved, type Grey } from './grey.ts';

export type Finding = { text: string } | { problem: 'no-code' | 'unreadable' | 'foreign' };

/** The library's first look is at a copy of about this size, which is enough for most photos. */
const FIRST_LOOK = 2100;
const SMALLEST_COPY = 500;
const FRAMES_PER_COPY = 2;

const longSide = ({ width, height }: Grey): number => Math.max(width, height);

async function codesIn(picture: Grey, effort: number): Promise<string[]> {
  await breathe();
  const maxSize = { width: picture.width, height: picture.height };
  const [results = []] = await decodeQRBatch([picture], { format: 'I420', maxSize, effort, timeLimit: 40 });
  return results.filter((result) => typeof result === 'string');
}

/** The picture at each size worth searching, the smallest first. */
function copiesOf(picture: Grey): Grey[] {
  return longSide(picture) < SMALLEST_COPY * 2 ? [picture] : [...copiesOf(halved(picture)), picture];
}

/** Searches a picture for a QR code whose text is wanted, cheapest attempt first. Other codes may lie beside it. */
export async function findCode(picture: Grey, wanted: (text: string) => boolean): Promise<Finding> {
  if (Math.min(picture.width, picture.height) < 21) return { problem: 'no-code' };
  const copies = copiesOf(picture);
  let [framed, foreign] = [false, false];

  async function* attempts(): AsyncGenerator<string[]> {
    const first = copies.findLast((copy) => longSide(copy) <= FIRST_LOOK) ?? picture;
    yield codesIn(first, 8);
    // In a screenshot, a module may be less than two pixels wide.
    if (longSide(picture) < FIRST_LOOK) {
      copies.push(drawn(picture.width * 2, picture.height * 2, (x, y) => greyAt(picture, x / 2, y / 2)));
    }
    for (const copy of copies) {
      for (const frame of framesOf(await findCorners(copy)).slice(0, FRAMES_PER_COPY)) {
        framed = true;
        for await (const drawing of flattened(copy, frame)) yield codesIn(drawing, 1);
      }
    }
    if (first !== picture) yield codesIn(picture, 8);
  }

  for await (const texts of attempts()) {
    const text = texts.find(wanted);
    if (text !== undefined) return { text };
    foreign ||= texts.length > 0;
  }
  return { problem: foreign ? 'foreign' : framed ? 'unreadable' : 'no-code' };
}
