import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Witness } from '../../api/shapes.ts';
import type { Children } from '../../ui/layout.tsx';

/** The link carries the fingerprint, because the server's list can be searched by fingerprint but not by id. */
export function WitnessLink({ witness: { id, dataHash }, children }: Children & { witness: Witness }): ReactNode {
  return (
    <Link to={`/witnesses/${encodeURIComponent(id)}`} state={{ dataHash }}>
      {children}
    </Link>
  );
}
