/** Whole requests, mutated as JSON: generated searches, and those of the conformance cases, on their own indexes. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { outermostQuery } from '../../scripts/differential/queries/compound.js';
import { findCaseFiles } from '../conformance/run-case.js';
import { ROOT } from '../support/build.ts';
import { inProcessClient } from '../support/client.ts';
import { FUZZ_ENV, fuzz } from './fuzz.ts';
import { mutateJson, mutateText, placesIn } from './mutate.ts';
import { sampleIndex } from './sample-index.ts';

const INPUTS_PER_CASE = 100;
const LARGEST_DATA = 20_000;

const isJson = (body) => typeof body === 'object' && body !== null;

/** Each is a list of `{line, body}`. Those that take long to load are left out. */
const cases = findCaseFiles(join(ROOT, 'test/conformance/cases'))
  .map((file) =>
    JSON.parse(readFileSync(file, 'utf8').replaceAll('{index}', 'sample')).steps.map(({ request, body, data }) => ({
      line: request,
      body: data === undefined ? body : readFileSync(join(dirname(file), data), 'utf8'),
    })),
  )
  .filter((steps) => steps.every(({ body }) => JSON.stringify(body ?? '').length < LARGEST_DATA));

const placesOf = (steps) => steps.flatMap(({ body }) => (isJson(body) ? placesIn(body) : []));
const everywhere = placesOf(cases.flat());

fuzz('the query DSL', async function* (random) {
  const client = await sampleIndex();
  const generated = () => JSON.parse(JSON.stringify(outermostQuery(random, random.integer(0, 2))));
  for (;;) {
    const donors = random.chance(0.5) ? everywhere : placesIn(generated());
    const extras = random.options(0.1, { explain: [true], profile: [true], highlight: [{ fields: { '*': {} } }] });
    yield {
      client,
      line: 'POST /sample/_search',
      body: { query: mutateJson(random, generated(), donors), size: 2, ...extras },
    };
  }
});

function mutateStep(random, { line, body }, donors) {
  if (isJson(body) && random.chance(0.9)) return { line, body: mutateJson(random, body, donors) };
  if (typeof body === 'string') return { line, body: mutateText(random, body) };
  const start = line.indexOf('/') + 1;
  return { line: line.slice(0, start) + mutateText(random, line.slice(start)).slice(0, 2000), body };
}

/** Replays a case, sending mutants of its steps before each. What a mutant writes stays, for later steps to meet. */
async function* replay(random, steps, isWanted) {
  const client = inProcessClient({ env: FUZZ_ENV });
  const nearby = placesOf(steps);
  const perStep = INPUTS_PER_CASE / steps.filter(isWanted).length;
  for (const step of steps) {
    for (let left = isWanted(step) ? perStep : 0; random.chance(left); left--) {
      yield { client, ...mutateStep(random, step, nearby.length > 0 && random.chance(0.7) ? nearby : everywhere) };
    }
    yield { client, ...step, isOriginal: true };
  }
}

const reads = ({ line }) => /^GET|_(search|count|mget|msearch|explain|validate|field_caps|regex_test)\b/.test(line);
const analyzes = ({ line }) => line.includes('_analyze');

for (const [name, isWanted] of [
  ['searches and other reads', (step) => reads(step) && !analyzes(step)],
  ['analysis', analyzes],
  ['mappings and writes', (step) => !reads(step) && !analyzes(step)],
]) {
  const suitable = cases.filter((steps) => steps.some(isWanted));
  fuzz(name, async function* (random) {
    for (;;) yield* replay(random, random.pick(suitable), isWanted);
  });
}
