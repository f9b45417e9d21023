import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from './support/build.ts';

/**
 * The parts of a folder, from the ground up: each may import only those before it. `.` is the files that lie loose in
 * the folder. The parts of a folder that is not listed may stand in any order, but there must be one.
 */
const LAYERS = {
  '': 'base schema segments indexer src cli',
  src: `budget automata script plan state dsl statistics match rank hits aggregations suggest
        platform request search documents objects playground mcp http cron warm-up .`,
  'src/match': 'batches operators terms phrases positions nested patterns .',
  'src/search': 'collect options phases scatter tokens .',
  'src/aggregations': 'tree values buckets metrics pipelines .',
};
const partsOf = (folder) => LAYERS[folder].split(/\s+/);
const IN_WORKERD = ['node:buffer', 'node:crypto', 'node:stream', 'node:zlib'];

const SOURCES = partsOf('').flatMap((top) =>
  readdirSync(join(ROOT, top), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => ({ file: posix.join(top, ...name.split(sep)), text: readFileSync(join(ROOT, top, name), 'utf8') })),
);

/** Those of types too. */
const IMPORTS = SOURCES.flatMap(({ file, text }) =>
  Array.from(text.matchAll(/(?:\bfrom |\bimport\(|^import )'([^']+)'/gm), ([, specifier]) => ({ file, specifier })),
);

/** Each import as a step from one part of a folder to another, in the deepest folder that holds both its ends. */
const STEPS = IMPORTS.filter(({ specifier }) => /^\..*\.ts$/.test(specifier)).flatMap(({ file, specifier }) => {
  const target = posix.join(dirname(file), specifier);
  const [ours, theirs] = [file, target].map((path) => path.split('/').slice(0, -1));
  let shared = 0;
  while (shared < ours.length && ours[shared] === theirs[shared]) shared++;
  const [from = '.', to = '.'] = [ours[shared], theirs[shared]];
  return from === to ? [] : [{ folder: ours.slice(0, shared).join('/'), from, to, by: `${file} → ${target}` }];
});

test.for(Object.keys(LAYERS))('the parts of "%s" import only from below', (folder) => {
  const order = partsOf(folder);
  const steps = STEPS.filter((step) => step.folder === folder);
  expect(steps.length).toBeGreaterThan(10);
  const isDownward = ({ from, to }) => order.includes(to) && order.indexOf(to) < order.indexOf(from);
  expect(steps.filter((step) => !isDownward(step)).map(({ by }) => by)).toEqual([]);
});

test('no folders import each other in a circle, at any depth', () => {
  // A part that imports no other is on no circle. Taking those away again and again leaves only what leads to one.
  let left = STEPS;
  for (let before = Number.POSITIVE_INFINITY; left.length < before; ) {
    before = left.length;
    const importers = new Set(left.map(({ folder, from }) => `${folder}/${from}`));
    left = left.filter(({ folder, to }) => importers.has(`${folder}/${to}`));
  }
  expect(left.map(({ by }) => by)).toEqual([]);
});

test('only the command line imports what workerd lacks', () => {
  const lacking = IMPORTS.filter(({ specifier }) => specifier.startsWith('node:') && !IN_WORKERD.includes(specifier));
  expect(lacking.filter(({ file }) => !file.startsWith('cli/'))).toEqual([]);
});

test('work is counted in the unit costs, and never in a bare number', () => {
  const spendings = SOURCES.flatMap(({ file, text }) =>
    Array.from(text.matchAll(/\.spend(?:OnLoading)?\((.*)/g), ([, amount]) => `${file}: ${amount}`),
  );
  expect(spendings.length).toBeGreaterThan(100);
  expect(spendings.filter((spending) => /\b\d{2,}|\d_\d|\de\d|NANOS_PER/.test(spending))).toEqual([]);
});

describe('in the Worker, there is one place for', () => {
  const filesWith = (pattern) =>
    SOURCES.filter(({ file, text }) => file.startsWith('src/') && pattern.test(text)).map(({ file }) => file);

  test.each([
    ['opening a segment', /\bSegment\.open\(/, 'src/request/open-segments.ts'],
    ['what only Cloudflare has', /\bcaches\.\w|'cf-|\bR2Store\b/, 'src/platform/cloudflare.ts'],
  ])('%s', (_what, pattern, file) => expect(filesWith(pattern)).toEqual([file]));
});

test('a request is read only through the helpers that bound it', () => {
  const usersOf = (pattern) =>
    SOURCES.filter(({ file, text }) => file.startsWith('src/') && pattern.test(text))
      .map(({ file }) => file)
      .sort();
  // These few read the operator's settings. A request's lists go through `listOf`, and its globs through `anyGlob`.
  expect(usersOf(/\bz\s*\.array\(/)).toEqual(['src/cron/sources.ts']);
  expect(usersOf(/\bmatchesGlob\(/)).toEqual(['src/http/access/cors.ts', 'src/request/principal.ts']);
});
