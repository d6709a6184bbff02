import { render } from '@testing-library/react';
import { beforeAll, expect, test } from 'vitest';
import { survivePageTranslation } from './translation.ts';

beforeAll(survivePageTranslation);

const font = (text: string) => Object.assign(document.createElement('font'), { textContent: text.toUpperCase() });
const Line = ({ count }: { count: number }) => (
  <p>
    {count === 1 && <b>new</b>}
    {count} {count > 1 ? 'keys' : null} left
  </p>
);

test.each([
  ['one by one', (texts: Text[]) => texts.forEach((text) => text.replaceWith(font(text.data)))],
  ['merged, in front', (texts: Text[]) => (texts[0].before(font('all')), texts.forEach((text) => text.remove()))],
  ['merged, behind', (texts: Text[]) => (texts.at(-1)!.after(font('all')), texts.forEach((text) => text.remove()))],
])('text that was swapped %s is still changed, removed and put before', (_name, swap) => {
  const { container, rerender } = render(<Line count={2} />);
  swap([...container.firstChild!.childNodes] as Text[]);
  rerender(<Line count={1} />);
  expect(container.textContent.toLowerCase()).toBe('new1  left');
});
