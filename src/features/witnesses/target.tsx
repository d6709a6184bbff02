import type { ReactNode } from 'react';
import { supportsFeature } from '../../api/shapes.ts';
import { beginOAuthLogin, InteractionNeeded, type WitnessTarget } from '../../api/witness-client.ts';
import { useConfig } from '../../session/config.ts';
import { Needs } from '../../session/needs.tsx';
import { useAccount } from '../../session/session.ts';
import { useHere } from '../../lib/use-next.ts';
import { Button } from '../../ui/button.tsx';
import { Details } from '../../ui/layout.tsx';
import { Failure, Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import { routeIsAbsent, routeIsUnusable } from '../../witnessing/lookup/lookup.ts';

/** Shows its children only where the deployment turns witnesses on. */
export function WithTarget({ children }: { children: (target: WitnessTarget) => ReactNode }): ReactNode {
  const account = useAccount();
  const { data: config, isPending } = useConfig();
  if (isPending) return <Loading />;
  if (!config?.witnesses || !config.chainApiUrl || !config.oauthClientId) {
    return <Page title="Witnesses are off" lead="This deployment’s settings do not turn this screen on." />;
  }
  if (!supportsFeature(account, 'witnessing'))
    return <Needs feature="witnessing" unavailableTitle="Witnesses cannot be recorded or listed here" />;
  return children({
    userId: account.userId ?? account.email ?? account.address,
    contract: account.address,
    clientId: config.oauthClientId,
    chainApiUrl: config.chainApiUrl,
    scopes: config.scopes,
  });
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
