import '../ui/base.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode, type ReactNode } from 'react';
import { BrowserRouter, matchRoutes, useRoutes } from 'react-router';
import { followSession } from '../session/session.ts';
import { queryClient } from '../shared/query-client.ts';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { missingCapability } from './browser-check.ts';
import { CardFrame } from './card-frame.tsx';
import { ROUTES } from './routes.tsx';

const BASE = import.meta.env.BASE_URL;
/** How long the first render waits for its route, before it shows that it is loading. */
const PATIENCE = 700;

function AppRoutes(): ReactNode {
  return useRoutes(ROUTES);
}

/** Resolves with the app once its first screen can be drawn in one pass. */
export async function start(): Promise<ReactNode> {
  const missing = missingCapability();
  if (missing) {
    return (
      <CardFrame>
        <Page title="This browser cannot keep your keys">
          <Notice tone="bad">{missing} No keys were made or changed.</Notice>
        </Page>
      </CardFrame>
    );
  }
  followSession();
  // A file dropped beside its field would replace the page, and a signup in progress with it.
  for (const type of ['dragover', 'drop'] as const) {
    addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  }

  // A failure here is left to the screen, which has the words for it.
  const preparing = matchRoutes(ROUTES, location, BASE)?.flatMap(({ route, params }) => route.prepare?.(params) ?? []);
  await Promise.race([Promise.allSettled(preparing ?? []), new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
  return (
    <StrictMode>
      <QueryClientProvider client={queryClient}>
        <BrowserRouter basename={BASE}>
          <AppRoutes />
        </BrowserRouter>
      </QueryClientProvider>
    </StrictMode>
  );
}
