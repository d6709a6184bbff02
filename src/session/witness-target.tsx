import { useMemo, type ReactNode } from 'react';
import { routeIsAbsent, routeIsUnusable } from '../api/errors.ts';
import { supportsFeature, type Account, type Config } from '../api/shapes.ts';
import { beginOAuthLogin, InteractionNeeded, type WitnessTarget } from '../api/witness-client.ts';
import { useHere } from '../lib/use-next.ts';
import { Button } from '../ui/button.tsx';
import { Details } from '../ui/layout.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { useAction } from '../ui/use-action.ts';
import { useConfig } from './config.ts';
import { useAccount } from './session.ts';

function targetOf(account: Account, config: Config | undefined): WitnessTarget | undefined {
  if (!config?.witnesses || !config.chainApiUrl || !config.oauthClientId) return undefined;
  if (!supportsFeature(account, 'witnessing')) return undefined;
  return {
    userId: account.userId ?? account.email ?? account.address,
    contract: account.address,
    clientId: config.oauthClientId,
    chainApiUrl: config.chainApiUrl,
    scopes: config.scopes,
  };
}

/** Where this organisation's witnesses are. Undefined until the settings have loaded, and where witnesses are off. */
export function useWitnessTarget(): WitnessTarget | undefined {
  const account = useAccount();
  const config = useConfig().data;
  return useMemo(() => targetOf(account, config), [account, config]);
}

interface FailureProps {
  target: WitnessTarget;
  error: Error | null;
  retry?: () => unknown;
  /** What cannot be done where the server lacks the route, as a sentence. */
  whenAbsent?: string;
}

/** Shows the failure of a route that needs a bearer token. Where accounts must show a page first, it offers to go there. */
export function WitnessRouteFailure({ target, error, retry, whenAbsent }: FailureProps): ReactNode {
  const here = useHere();
  const confirm = useAction(async () => location.assign(await beginOAuthLogin(target, here)));
  if (error instanceof InteractionNeeded) {
    return (
      <Notice tone="bad" action={<Button onClick={() => confirm.run()}>Continue to Witnium</Button>}>
        {(confirm.error ?? error).message}
      </Notice>
    );
  }
  if (whenAbsent && routeIsUnusable(error)) {
    return (
      <Notice tone="info">
        {routeIsAbsent(error) ? whenAbsent : error.message} <Details>{error.details ?? error.message}</Details>
      </Notice>
    );
  }
  return (
    <Failure error={error} retry={retry}>
      Your keys are not affected.
    </Failure>
  );
}
