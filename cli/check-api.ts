import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { routes, type Route } from '../src/api/routes.ts';
import { compareRoute } from './openapi/compare.ts';
import { asDescription, parseDescription, serviceOf, servicesOf, type Service } from './openapi/description.ts';
import { routeLabel, routeNote } from './route-words.ts';

/** One line per missing route, differing field and unreadable schema. A service that has no file gives no line. */
export function checkApi(documents: unknown[], table: Record<string, Route> = routes, named?: Service[][]): string[] {
  const descriptions = documents.map((document) => asDescription(document));
  const services = named ?? servicesOf(descriptions);
  return Object.values(table).flatMap((route) => {
    const own = descriptions.filter((_, index) => services[index]?.includes(serviceOf(route)));
    return (own.length ? compareRoute(own, route) : []).map(({ kind, text }) =>
      kind === 'missing'
        ? `missing  ${routeLabel(route)} (${routeNote(route)})`
        : `${kind}  ${routeLabel(route)}: ${text}`,
    );
  });
}

/** The notes say which service each file was taken for, and what had no file. */
export function checkApiFiles(files: string[], chainApiFile?: string): { notes: string[]; problems: string[] } {
  const all = chainApiFile ? [...files, chainApiFile] : files;
  const descriptions = all.map((file) => parseDescription(readFileSync(file, 'utf8'), file));
  const services: Service[][] = chainApiFile
    ? all.map((_, index) => [index < files.length ? 'accounts' : 'chain-api'])
    : servicesOf(
        descriptions,
        all.map((file) => basename(file)),
      );
  const unchecked = Object.values<Route>(routes).filter((route) => !services.flat().includes(serviceOf(route)));
  return {
    notes: [
      ...all.map((file, index) => `Reading ${file} as the file of ${services[index]?.join(' and ')}.`),
      ...unchecked.map((route) => `Not checked: ${routeLabel(route)}, since no file of ${serviceOf(route)} was given.`),
    ],
    problems: checkApi(descriptions, routes, services),
  };
}
