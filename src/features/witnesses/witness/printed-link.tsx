import type { ReactNode } from 'react';

/** Copying from a PDF drops a hyphen that ends a line, so this link breaks only between its parameters. */
export function PrintedLink({ url }: { url: string }): ReactNode {
  return (
    <a href={url} translate="no">
      {url.split(/(?=[?&])/).map((part) => (
        <code key={part} style={{ display: 'inline-block', whiteSpace: 'nowrap' }}>
          {part}
        </code>
      ))}
    </a>
  );
}
