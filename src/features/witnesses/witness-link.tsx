import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Witness } from '../../api/shapes.ts';
import type { Children } from '../../ui/layout.tsx';

interface Props extends Children {
  witness: Witness;
  autoFocus?: boolean;
}

/** React's own autoFocus does nothing on a link. */
const focus = (link: HTMLAnchorElement | null): void => link?.focus();

/** The link carries the fingerprint, because the list that we assume can be searched by fingerprint but not by id. */
export function WitnessLink({ witness: { id, dataHash }, autoFocus, children }: Props): ReactNode {
  return (
    <Link to={`/witnesses/${encodeURIComponent(id)}`} state={{ dataHash }} ref={autoFocus ? focus : undefined}>
      {children}
    </Link>
  );
}
