import '@fontsource-variable/inter/wght.css';
import '../ui/base.css';
import './font.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode, type ReactNode } from 'react';
import { matchRoutes, RouterProvider } from 'react-router';
import { followSession } from '../session/session.ts';
import { queryClient } from '../lib/query-client.ts';
import { ifInTime } from '../lib/wait.ts';
import { createRouter } from './router.tsx';
import { ROUTES } from './routes.tsx';
import { pageIfCannotCheckFiles, pageIfCannotKeepKeys } from './unsupported-browser.tsx';

const BASE = import.meta.env.BASE_URL;
/** How long the first render waits for its route, before it shows that it is loading. */
const FIRST_RENDER_WAIT_MS = 700;

/** Resolves with the app once its first screen's code and data have loaded, so that a quick load shows no loading state. */
export async function start(): Promise<ReactNode> {
  const matches = matchRoutes(ROUTES, location, BASE);
  const isPublicCheck = matches?.at(-1)?.route.path === 'check';
  const unsupported = isPublicCheck ? pageIfCannotCheckFiles() : pageIfCannotKeepKeys();
  if (unsupported) return unsupported;

  followSession();
  // A file dropped beside its field would replace the page, and a signup in progress with it.
  for (const type of ['dragover', 'drop'] as const) {
    addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  }

  // A failure is ignored here, because the screen meets it again and can explain it.
  const preparing = matches?.flatMap(({ route }) => route.prepare?.() ?? []);
  await ifInTime(Promise.allSettled(preparing ?? []), FIRST_RENDER_WAIT_MS);
  return (
    <StrictMode>
      <QueryClientProvider client={queryClient}>
        <RouterProvider router={createRouter(ROUTES, BASE)} />
      </QueryClientProvider>
    </StrictMode>
  );
}
