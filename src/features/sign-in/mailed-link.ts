import { useEffect, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import * as z from 'zod/mini';
import { explainRefusal } from '../../api/errors.ts';
import { recallNext } from '../../session/next-across-mail.ts';
import { useNext } from '../../lib/use-next.ts';

export const explainDeadLink = explainRefusal(
  'deadLink',
  'Witnium did not accept this link. A link works only once, and only for a while.',
);

const historyState = z.object({ token: z.string() });

/** The token of a mailed link. It moves from the address bar into the history entry, where a reload still finds it. */
export function useMailedLink(): { token: string | undefined; next: string | null } {
  const { search, state } = useLocation();
  const navigate = useNavigate();
  const [recalled] = useState(recallNext);
  const inAddress = new URLSearchParams(search).get('token');
  useEffect(() => {
    if (inAddress === null) return;
    const rest = new URLSearchParams(search);
    rest.delete('token');
    void navigate({ search: rest.toString() }, { replace: true, state: { token: inAddress } });
  }, [inAddress, search, navigate]);
  const token = inAddress ?? historyState.safeParse(state).data?.token;
  return { token, next: useNext() ?? (token ? recalled : null) };
}
