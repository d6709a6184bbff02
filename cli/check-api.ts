import { closeSync, openSync } from 'node:fs';
import { basename } from 'node:path';
import { routes, type Route } from '../src/api/routes.ts';
import { compareRoute, type Difference } from './openapi/compare.ts';
import { asDescription, parseDescription, serviceOf, servicesOf, type Service } from './openapi/description.ts';
import { MAX_DOCUMENT_BYTES } from './openapi/parse-document.ts';
import { readInto } from './read-into.ts';
import { methodAndPath, routeNote } from './route-words.ts';

function lineFor(route: Route, { kind, text }: Difference): string {
  if (kind === 'missing') return `missing  ${methodAndPath(route)} (${routeNote(route)})`;
  return `${kind}  ${methodAndPath(route)}: ${text}`;
}

/**
 * Returns one line for each missing route, differing member and unreadable schema. The routes of a service that has no
 * document are skipped. `givenServices` says which services each document describes, if the caller knows.
 */
export function checkApi(
  documents: unknown[],
  table: Record<string, Route> = routes,
  givenServices?: Service[][],
): string[] {
  const descriptions = documents.map((document) => asDescription(document));
  const services = givenServices ?? servicesOf(descriptions);
  return Object.values(table).flatMap((route) => {
    const ofItsService = descriptions.filter((_, index) => services[index]?.includes(serviceOf(route)));
    if (ofItsService.length === 0) return [];
    return compareRoute(ofItsService, route).map((difference) => lineFor(route, difference));
  });
}

/** Reads no more than one byte past the size limit, which is enough for the parser to refuse the file. */
function readUpToLimit(file: string): Uint8Array {
  const descriptor = openSync(file, 'r');
  try {
    return readInto(Buffer.alloc(MAX_DOCUMENT_BYTES + 1), descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** The notes say which service each file was taken for, and which routes had no file. */
export function checkApiFiles(files: string[], chainApiFile?: string): { notes: string[]; problems: string[] } {
  const allFiles = chainApiFile ? [...files, chainApiFile] : files;
  const descriptions = allFiles.map((file) => parseDescription(readUpToLimit(file), file));
  const fileNames = allFiles.map((file) => basename(file));
  const services: Service[][] = chainApiFile
    ? [...files.map((): Service[] => ['accounts']), ['chain-api']]
    : servicesOf(descriptions, fileNames);
  const unchecked = Object.values<Route>(routes).filter((route) => !services.flat().includes(serviceOf(route)));
  return {
    notes: [
      ...allFiles.map((file, index) => `Reading ${file} as the file of ${services[index]?.join(' and ')}.`),
      ...unchecked.map(
        (route) => `Not checked: ${methodAndPath(route)}, since no file of ${serviceOf(route)} was given.`,
      ),
    ],
    problems: checkApi(descriptions, routes, services),
  };
}
