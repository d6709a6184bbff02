import { useEffect, type ReactNode } from 'react';
import {
  createBrowserRouter,
  Link,
  Outlet,
  useBlocker,
  type BlockerFunction,
  type DataRouter,
  type RouteObject,
} from 'react-router';
import { LinkContext } from '../ui/link.tsx';
import { confirmLeaving } from '../ui/use-leave-warning.ts';

const ROUTER_LINK = { Link };

/** A screen keeps its state for as long as its path stays the same, so only a change of path is worth a question. */
const userChoosesToStay: BlockerFunction = ({ currentLocation, nextLocation }) =>
  currentLocation.pathname !== nextLocation.pathname && !confirmLeaving();

/** The router honours only one blocker, so it is here, above every screen. */
function RootRoute(): ReactNode {
  const blocker = useBlocker(userChoosesToStay);
  useEffect(() => {
    if (blocker.state === 'blocked') blocker.reset();
  }, [blocker]);
  return (
    <LinkContext value={ROUTER_LINK}>
      <Outlet />
    </LinkContext>
  );
}

/** This is a data router, because no other kind can stop a navigation. */
export function createRouter(routes: RouteObject[], basename?: string): DataRouter {
  return createBrowserRouter([{ Component: RootRoute, children: routes }], { basename });
}
