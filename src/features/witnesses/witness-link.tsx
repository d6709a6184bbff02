import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Witness } from '../../api/shapes.ts';
import type { Children } from '../../ui/layout.tsx';

/** The fingerprint goes along, since the list can find a witness by that but not by its id. */
export function WitnessLink({ witness: { id, dataHash }, children }: Children & { witness: Witness }): ReactNode {
  return (
    <Link to={`/witnesses/${encodeURIComponent(id)}`} state={{ dataHash }}>
      {children}
    </Link>
  );
}
