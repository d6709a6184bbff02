import type { ReactNode } from 'react';
import { OverviewPage } from '../features/overview/overview-page.tsx';
import { useConfig } from '../session/config.ts';
import { lazyPage } from './lazy-page.tsx';

const WitnessActivity = lazyPage(async () => (await import('../features/witnesses/index.ts')).WitnessActivity);

/** The overview shows recent witnesses. Features may not import each other, so the two are combined here. */
export function Overview(): ReactNode {
  const witnesses = useConfig().data?.witnesses;
  return <OverviewPage>{witnesses && <WitnessActivity />}</OverviewPage>;
}
