/** `matching_lines`: shows each hit's lines that match the query's `source_regex` clauses, as grep would. */
import * as z from 'zod';
import { Bitset } from '../../../base/bytes/bitset.ts';
import { COST } from '../../../base/costs.ts';
import { isJsonObject } from '../../../base/json.ts';
import { lazy, remembered } from '../../../base/lazy.ts';
import { boolean, integerIn, nonNegative, parseShape, positive, readNumber } from '../../../base/shapes.ts';
import { candidateBlocks } from '../../match/patterns/candidate-blocks.ts';
import { sourceTexts } from '../../match/patterns/source-search.ts';
import type { PatternPlan, RegexClause, SourceValues } from '../../plan/pattern-plan.ts';
import type { Plan } from '../../plan/plan.ts';
import { childrenOf } from '../../plan/walk.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { addToSection, type FetchedHit, type FetchLeaf, type FetchOption } from '../steps/fetch-step.ts';
import { bestLine } from './best-line.ts';
import { LineListing, type ListingOptions } from './line-listing.ts';
import { columnValues, LinedValue } from './lined-value.ts';

type RegexPlan = PatternPlan & { readonly clause: RegexClause; readonly source: SourceValues };

/** For each millisecond of the server's budget, what takes about a third of one. The hits of a page share it equally. */
const CHARACTERS_PER_MS = 5000;
const BYTES_SEARCHED_PER_MS = 50_000;
/** These bound the response, and the wait for it, on a large budget. */
const MOST_CHARACTERS = 2e6;
const MOST_BYTES_SEARCHED = 64e6;
/** Bounds the text that is held at once. */
const HITS_AT_A_TIME = 50;

const ONE_LINE = { before: 0, after: 0, maxLines: 1, fromValue: 0, fromMatch: 0, inverts: false, counts: false };

const shape = lazy(() =>
  z.strictObject({
    context: integerIn(0, 100).default(0),
    context_before: integerIn(0, 100).optional(),
    context_after: integerIn(0, 100).optional(),
    invert: boolean.default(false),
    count: boolean.default(false),
    offsets: boolean.default(false),
    best: boolean.default(false),
    max_lines: positive.default(100),
    max_line_length: positive.default(2000),
    from_value: nonNegative.default(0),
    from_line: positive.default(1),
    from_match: nonNegative.default(0),
  }),
);

export const matchingLines: FetchOption = (value, body) => {
  if (!isJsonObject(value) && !parseShape(boolean, value, 'matching_lines')) return undefined;
  const params = parseShape(shape(), isJsonObject(value) ? value : {}, 'matching_lines');
  const size = Math.max(1, readNumber(body.size) ?? 10);
  const optionsWithin = (ms: number): ListingOptions => ({
    before: params.context_before ?? params.context,
    after: params.context_after ?? params.context,
    inverts: params.invert,
    counts: params.count,
    showsOffsets: params.offsets,
    maxLines: params.max_lines,
    maxLineLength: params.max_line_length,
    fromValue: params.from_value,
    fromLine: params.from_line,
    fromMatch: params.from_match,
    maxCharacters: Math.min(MOST_CHARACTERS, ms * CHARACTERS_PER_MS) / size,
    maxBytesSearched: Math.min(MOST_BYTES_SEARCHED, ms * BYTES_SEARCHED_PER_MS) / size,
  });
  return {
    sourcePaths: (leaf) =>
      [...plansByField(leaf).values()].flatMap(([plan]) => (columnFrom(plan, leaf) > 0 ? plan.source.paths : [])),
    async run(hits, leaf) {
      const options = optionsWithin(leaf.state.budget.ms);
      for (const [field, plans] of plansByField(leaf)) await addLines(hits, field, plans, options, params.best, leaf);
    },
  };
};

/** The clauses that can make a hit match, and so not those under `must_not` or about other nested objects. */
function plansByField({ query, postFilter, nestedPath, state }: FetchLeaf): Map<string, RegexPlan[]> {
  const byField = new Map<string, RegexPlan[]>();
  const visit = (plan: Plan): void => {
    state.budget.spend(COST.mapEntry);
    if (plan.kind === 'pattern' && plan.clause && plan.source && plan.source.nestedPath === nestedPath) {
      remembered(byField, plan.field, () => []).push(plan as RegexPlan);
    }
    const children = plan.kind === 'bool' ? [...plan.must, ...plan.filter, ...plan.should] : childrenOf(plan);
    children.forEach(visit);
  };
  visit(query);
  if (postFilter) visit(postFilter);
  return byField;
}

/** The first row whose values are in a text column. */
const columnFrom = ({ column }: RegexPlan, { segment }: Leaf): number =>
  column ? segment.gramsFrom(column.field) : segment.rows;

async function addLines(
  hits: readonly FetchedHit[],
  field: string,
  plans: readonly RegexPlan[],
  options: ListingOptions,
  showsBest: boolean,
  leaf: Leaf,
): Promise<void> {
  const { budget } = leaf.state;
  const [plan] = plans;
  const column = plan.column && leaf.segment.texts(plan.column.field);
  const candidates = column && (await candidateLines(plans, options, leaf));
  const patterns = plans.map(({ clause }) => clause.pattern);
  const graded = plans.flatMap(({ clause: { pattern }, grader }) => (showsBest && grader ? [{ pattern, grader }] : []));
  const valuesOf = (hit: FetchedHit) =>
    hit.row < columnFrom(plan, leaf)
      ? sourceTexts(plan.source, hit).map((text) => LinedValue.ofText(text, budget))
      : ((column && columnValues(column, hit.row, candidates)) ?? []);
  const addToHit = async (hit: FetchedHit): Promise<void> => {
    const listing = await new LineListing(patterns, options, budget).list(valuesOf(hit));
    if (!listing) return;
    const fromLine = graded.length > 0 && (await bestLine(valuesOf(hit), graded, options.maxBytesSearched, budget));
    if (fromLine) {
      const alone = { ...options, ...ONE_LINE, fromLine };
      const found = await new LineListing(patterns, alone, budget).list(valuesOf(hit));
      if (Array.isArray(found?.lines)) listing.best = found.lines[0];
    }
    addToSection(leaf, hit.json, 'matching_lines', field, listing);
  };
  for (let at = 0; at < hits.length; at += HITS_AT_A_TIME) {
    await Promise.all(hits.slice(at, at + HITS_AT_A_TIME).map(addToHit));
  }
}

/** The text blocks that must be read. Undefined if a pattern must see its value whole. */
async function candidateLines(
  plans: readonly RegexPlan[],
  options: ListingOptions,
  { segment }: Leaf,
): Promise<Bitset | undefined> {
  const grams = plans[0].column && segment.grams(plans[0].column.field);
  if (!grams || !plans.every(({ clause }) => clause.pattern.judgesLinesAlone)) return undefined;
  const { blockCount } = grams.texts;
  if (options.inverts || options.showsOffsets) return Bitset.full(blockCount);
  const each = await Promise.all(
    plans.map(async ({ column }) =>
      column && column.field === plans[0].column?.field
        ? (await candidateBlocks(grams, column.grams)).heads[0]
        : Bitset.full(blockCount),
    ),
  );
  return each.reduce((union, blocks) => union.unite(blocks), new Bitset(blockCount));
}
