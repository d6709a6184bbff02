// Searches a picture for the QR codes of sheets and kits.
import { decodeQRBatch } from 'qr/decode.js';
import { MAX_RECORDS } from '../limits.ts';
import { findCorners } from './corners.ts';
import { isCrowded } from './crowding.ts';
import { flatDrawings, SMALLEST_SIDE } from './flatten.ts';
import { framesOf, type Frame } from './frames.ts';
import { drawn, erasePolygon, greyAt, halved, type Grey, type Point } from './grey.ts';

export type CodeProblem = 'no-code' | 'unreadable' | 'foreign';
type SearchResult<Code> = { codes: Code[] } | { problem: CodeProblem };

interface Code {
  text: string;
  /** The code's four corners, in the pixels of the full-size picture. */
  outline: Point[];
}

/** The library's first attempt is on a copy of at most this many pixels a side, which is enough for most photos. */
const FIRST_ATTEMPT_SIDE = 2100;
const SMALLEST_COPY_SIDE = 500;
/** The values of the library's `effort` option. A higher one makes more guesses, and takes longer. */
const EFFORT = { photo: 8, cleanDrawing: 1 };

const longSide = ({ width, height }: Grey): number => Math.max(width, height);
const isRecord = ({ text }: Code): boolean => /"type"\s*:\s*"witnium-recovery"/.test(text);
const holdsShare = ({ text }: Code): boolean => /"share"\s*:/.test(text);

async function decode(picture: Grey, effort: number): Promise<Code[]> {
  const codes: Code[] = [];
  await decodeQRBatch([picture], {
    // The library reads only the brightness plane of this video format, which is exactly a grey picture.
    format: 'I420',
    maxSize: { width: picture.width, height: picture.height },
    effort,
    timeLimit: 40,
    pointsOnDetect({ outline }, result) {
      if (typeof result === 'string') codes.push({ text: result, outline });
    },
  });
  return codes;
}

/** The picture at each size that is worth searching, the smallest first. */
function copiesOf(picture: Grey): Grey[] {
  return longSide(picture) < SMALLEST_COPY_SIDE * 2 ? [picture] : [...copiesOf(halved(picture)), picture];
}

function doubled(picture: Grey): Grey {
  return drawn(picture.width * 2, picture.height * 2, (x, y) => greyAt(picture, x / 2, y / 2));
}

function outlineOf([elbow, one, other]: Frame): Point[] {
  return [elbow, one, { x: one.x + other.x - elbow.x, y: one.y + other.y - elbow.y }, other];
}

/**
 * Yields the codes that each attempt reads, the cheapest attempt first. It also yields "frame" whenever it sees a code's
 * three corners, so that a code which cannot be read is told from a picture that has none.
 */
async function* attempts(picture: Grey): AsyncGenerator<Code[] | 'frame'> {
  function inFullPicture(outline: Point[], copy: Grey): Point[] {
    const scale = picture.width / copy.width;
    return outline.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
  }
  const crowded = new Map<Grey, boolean>();
  function isSearchable(copy: Grey): boolean {
    if (!crowded.has(copy)) crowded.set(copy, isCrowded(copy));
    return !crowded.get(copy);
  }
  async function decodeUnflattened(copy: Grey): Promise<Code[]> {
    const codes = isSearchable(copy) ? await decode(copy, EFFORT.photo) : [];
    return codes.map(({ text, outline }) => ({ text, outline: inFullPicture(outline, copy) }));
  }

  const copies = copiesOf(picture);
  const firstCopy = copies.findLast((copy) => longSide(copy) <= FIRST_ATTEMPT_SIDE) ?? picture;
  yield decodeUnflattened(firstCopy);

  // In a screenshot, a module may be less than two pixels wide.
  if (longSide(picture) < FIRST_ATTEMPT_SIDE) copies.push(doubled(picture));
  for (const copy of copies) {
    const corners = isSearchable(copy) ? findCorners(copy) : [];
    // Corners of two neighbouring codes can form a frame together, so more frames are tried where there may be two.
    const framesToTry = corners.length >= 6 ? 4 : 2;
    for (const frame of framesOf(corners).slice(0, framesToTry)) {
      yield 'frame';
      const outline = inFullPicture(outlineOf(frame), copy);
      for (const drawing of flatDrawings(copy, frame)) {
        yield (await decode(drawing, EFFORT.cleanDrawing)).map(({ text }) => ({ text, outline }));
      }
    }
  }
  if (firstCopy !== picture) yield decodeUnflattened(picture);
}

/** Stops at the first attempt that reads a record. */
async function search(picture: Grey, onAttempt: () => void): Promise<SearchResult<Code>> {
  let sawFrame = false;
  let sawForeignCode = false;
  for await (const attempt of attempts(picture)) {
    onAttempt();
    if (attempt === 'frame') sawFrame = true;
    else if (attempt.some(isRecord)) return { codes: attempt.filter(isRecord) };
    else if (attempt.length > 0) sawForeignCode = true;
  }
  if (sawForeignCode) return { problem: 'foreign' };
  return { problem: sawFrame ? 'unreadable' : 'no-code' };
}

/** The texts of the records in a picture. Kits that have been read are painted out of it, in search of further ones. */
export async function findCodes(picture: Grey, onAttempt: () => void): Promise<SearchResult<string>> {
  if (Math.min(picture.width, picture.height) < SMALLEST_SIDE) return { problem: 'no-code' };
  const texts = new Set<string>();
  while (texts.size < MAX_RECORDS) {
    const result = await search(picture, onAttempt);
    if ('problem' in result && texts.size === 0) return result;
    const newCodes = 'codes' in result ? result.codes.filter(({ text }) => !texts.has(text)) : [];
    for (const { text } of newCodes) texts.add(text);
    // A sheet is all that a restore needs, whereas a kit needs other kits.
    if (!newCodes.some(holdsShare)) break;
    for (const { outline } of newCodes) erasePolygon(picture, outline);
  }
  return { codes: [...texts] };
}
