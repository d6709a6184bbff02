import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { routes } from '../../src/api/routes.ts';
import { COSTLY_OPENAPI } from '../../test/support/costly-openapi.ts';
import { scratchFolder } from '../../test/support/sandbox.ts';
import { checkApi, checkApiFiles } from '../check-api.ts';
import { parseDescription } from './description.ts';
import { parseDocument } from './parse-document.ts';
import { openApiDocument } from './write.ts';

const OUR_ERROR = /^file is (not JSON or YAML|not an OpenAPI 3 file|larger than|too long)/;
const SETTINGS = { seed: 19, numRuns: 300 };
const { finalizeWitnessV5, listWitnesses } = routes;

function expectResultOrOurError(content: string | Uint8Array) {
  let lines: string[];
  try {
    lines = checkApi([parseDescription(Buffer.from(content), 'file')], { finalizeWitnessV5, listWitnesses });
  } catch (error) {
    expect(error.message).toMatch(OUR_ERROR);
    return;
  }
  for (const line of lines) expect(line).toMatch(/^(missing|differs|unreadable) /);
}

function soundDocument() {
  const { paths, ...rest } = JSON.parse(JSON.stringify(openApiDocument('1')));
  return {
    ...rest,
    paths: Object.fromEntries([finalizeWitnessV5, listWitnesses].map(({ path }) => [path, paths[path]])),
  };
}

/** Every place in a document, as its parent and its key. */
const placesIn = (node) =>
  node instanceof Object ? Object.keys(node).flatMap((key) => [[node, key], ...placesIn(node[key])]) : [];

test('any bytes give a result or one of our own errors', () => {
  const yamlPieces = fc.constantFrom(
    ...'openapi: 3.0|paths:|&a |*a|<<: |- |? |!!set |!!binary |[|]|{|}|"|\n|  '.split('|'),
  );
  const yamlLike = fc.array(yamlPieces, { size: 'medium' }).map((pieces) => pieces.join(''));
  fc.assert(fc.property(fc.oneof(fc.uint8Array(), yamlLike), expectResultOrOurError), SETTINGS);
});

test('a sound file with any value in any place gives a result or one of our own errors', () => {
  const pointers = ['#/paths', '#/constructor', '#/%ff', '#/components/responses/Refusal', ''];
  const odd = fc.constantFrom({ toString: 1 }, { anyOf: [] }, { enum: [{}] }, ...pointers.map(($ref) => ({ $ref })));
  const replaceOne = (place: number, value: unknown) => {
    const document = soundDocument();
    const places = placesIn(document);
    const [parent, key] = places[place % places.length];
    parent[key] = value;
    expectResultOrOurError(JSON.stringify(document));
  };
  fc.assert(fc.property(fc.nat(), fc.oneof(odd, fc.jsonValue({ maxDepth: 2 })), replaceOne), SETTINGS);
});

test('anchors, aliases and merges mean what they do to the YAML library', () => {
  const merges = 'a: &a {x: 1, y: 1}\nb: &b {y: 2, z: &z [2]}\nc: {x: 3, <<: [*a, *b]}\nd: {<<: *b, 200: *z}\n';
  for (const text of [merges, stringify(openApiDocument('1'))]) {
    expect(parseDocument(Buffer.from(text), 'file')).toEqual(parse(text, { merge: true, maxAliasCount: -1 }));
  }
});

// bench/check-api.bench.ts measures the time and memory of these.
test.each(Object.entries(COSTLY_OPENAPI))('a file with %s gets an answer', (_name, [content, answer]) => {
  const file = join(scratchFolder(), 'openapi');
  writeFileSync(file, content());
  let output: string;
  try {
    output = checkApiFiles([file]).problems.join('\n');
  } catch (error) {
    output = error.message;
  }
  expect(output).toMatch(answer);
});
