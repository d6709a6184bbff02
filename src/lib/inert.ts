/**
 * Makes someone else's text safe to show on one line. Control characters and direction marks could disguise it, and
 * stacked accents or great length could cover the text around it, so all of these are removed.
 */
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
