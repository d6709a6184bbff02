/** Someone else's text on one line: no control characters or direction marks, no towers of accents, no endless length. */
export function inert(text: string, limit = 120): string {
  const points = Array.from(
    text
      .replace(/\s+/g, ' ')
      .replace(/[\p{Cc}\p{Bidi_Control}\u200b]/gu, '')
      .replace(/(\p{M}{3})\p{M}+/gu, '$1')
      .trim(),
  );
  return points.length > limit ? `${points.slice(0, limit).join('')}…` : points.join('');
}
