import type { Route } from '../src/api/routes.ts';

export const methodAndPath = ({ method, path }: Route): string => `${method} ${path}`;

/** Such as "assumed, on chain-api". */
export function routeNote({ source: [path], service }: Route): string {
  return `${path === 'P' ? 'published' : 'assumed'}${service ? ', on chain-api' : ''}`;
}
