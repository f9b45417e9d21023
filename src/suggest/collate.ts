/** `collate` of the `phrase` suggester: a template of a query, which tells whether a phrase finds anything. */

import * as z from 'zod';
import { COST } from '../../base/costs.ts';
import { malformed } from '../../base/errors.ts';
import { isJsonObject, type Json, stringifyJson } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import type { Meter } from '../../base/meter.ts';
import { boolean, json, object, oneOf, parseShape, string } from '../../base/shapes.ts';
import { LIMITS } from '../budget/limits.ts';
import { parseRequestJson } from '../budget/request-json.ts';
import { dropMembers } from '../match/batches/match-lists.ts';
import { filteringIn } from '../match/batches/scope.ts';
import { scanAll } from '../match/batches/sweep.ts';
import { openMatcher } from '../match/open.ts';
import { type Leaf, planIn } from '../rank/leaf.ts';
import { parseMustache } from '../script/mustache/parse-mustache.ts';
import { renderMustache } from '../script/mustache/render-mustache.ts';
import type { SuggestedIndex } from './suggester.ts';

export const collateShape = () =>
  z.strictObject({ query: json, params: object.default({}), prune: boolean.default(false) });

const templateShape = lazy(() =>
  z.strictObject({
    source: json,
    lang: oneOf('mustache').optional(),
    // Elasticsearch takes only the `params` beside the `query`.
    params: object.optional(),
    options: object.optional(),
  }),
);

/** Each query is held as text, as JSON and as a plan. */
const BYTES_PER_CHARACTER = 8;

/** The index must have a segment. */
export type Collation = (phrase: string, index: SuggestedIndex) => Promise<boolean>;

export function parseCollation({ query, params }: z.infer<ReturnType<typeof collateShape>>, meter: Meter): Collation {
  const template = parseMustache(sourceOf(query), meter);
  return async (suggestion, { leaves }) => {
    const claim = (characters: number): void => leaves[0].state.memory.claim(characters * BYTES_PER_CHARACTER);
    meter.spend(Object.keys(params).length * COST.mapEntry);
    const options = { meter, claim, maxCharacters: LIMITS.publicBodyBytes };
    const text = renderMustache(template, { ...params, suggestion }, options);
    meter.spend(text.length * 2 * COST.jsonCharacter);
    const rendered = parseRequestJson(text, 'the query of [collate]', meter);
    return (await Promise.all(leaves.map((leaf) => findsAny(rendered, leaf)))).includes(true);
  };
}

function sourceOf(query: Json): string {
  const { inline, ...rest } = isJsonObject(query) ? query : { inline: query };
  const { source } = parseShape(templateShape(), { source: inline, ...rest }, 'collate.query', malformed);
  return isJsonObject(source) ? stringifyJson(source) : parseShape(string, source, 'collate.query.source', malformed);
}

async function findsAny(query: Json, leaf: Leaf): Promise<boolean> {
  const { segment, state } = leaf;
  const matcher = await openMatcher(await planIn(leaf, query, undefined), filteringIn(leaf));
  for await (const matches of scanAll(matcher, segment)) {
    state.budget.spend(COST.window);
    if (segment.deleted) dropMembers(matches, segment.deleted);
    if (matches.length > 0) return true;
  }
  return false;
}
