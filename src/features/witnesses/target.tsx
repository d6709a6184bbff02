import type { ReactNode } from 'react';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { useConfig } from '../../session/config.ts';
import { Needs } from '../../session/needs.tsx';
import { useWitnessTarget } from '../../session/witness-target.tsx';
import { Loading } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';

/** Shows its children only where the deployment turns witnesses on. */
export function WithTarget({ children }: { children: (target: WitnessTarget) => ReactNode }): ReactNode {
  const target = useWitnessTarget();
  const { data: config, isPending } = useConfig();
  if (target) return children(target);
  if (isPending) return <Loading />;
  if (!config?.witnesses || !config.chainApiUrl || !config.oauthClientId) {
    return <Page title="Witnesses are off" lead="This dashboard is not set up to record or list witnesses." />;
  }
  return <Needs feature="witnessing" unavailableTitle="Witnesses cannot be recorded or listed here" />;
}
