/**
 * Decides from their manifests which of a search's indexes must be opened. The choice follows from the request and its
 * basis alone, so every continuation and every searcher makes the same one.
 */

import { COST } from '../../../base/costs.ts';
import { isJsonObject, type Json, stringifyJson } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Schema } from '../../../schema/schema.ts';
import { liveDocuments } from '../../../segments/manifest.ts';
import { compileQuery } from '../../dsl/compile.ts';
import { ALL, type DraftPlan } from '../../plan/plan.ts';
import { isFiltered } from '../../request/principal.ts';
import { queryContext } from '../../request/query-context.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { SearchBasis } from '../../request/search-basis.ts';
import type { SearchRequest } from '../options/search-request.ts';
import { type Coverage, coverageOf, EVERY_ROW, leastOf, NO_ROW, SOME_ROWS } from './coverage.ts';
import { type MatchedIndex, outranked } from './outranked.ts';
import { lacksRequiredDates } from './required-dates.ts';

export interface Selection {
  /** The indexes to plan, by their place among the basis's targets. One that is not opened only lends its mapping. */
  readonly planned: readonly { readonly order: number; readonly isOpened: boolean }[];
  /** How many indexes have no hit. */
  readonly skipped: number;
  /** The hits of indexes that are not opened. */
  readonly countedHits: number;
}

/** A request is checked against the mappings that it opens, and this many more. */
const MOST_LENT_MAPPINGS = 4;
/** Its query is checked against all, unless they are more than these. */
const MOST_BUILT_MAPPINGS = 16;

interface Judged extends MatchedIndex {
  readonly coverage: Coverage;
}

export function selectIndexes(request: SearchRequest, basis: SearchBasis, context: RequestContext): Selection {
  const { targets } = basis;
  if (targets.length === 1 || request.runtime) {
    return { planned: targets.map((_, order) => ({ order, isOpened: true })), skipped: 0, countedHits: 0 };
  }
  const judged = judgeAll(request, basis, context);
  const seesAll = seesUnmatchedRows(request);
  const isEmpty = ({ target }: Judged): boolean => target.snapshot.manifest.segments.length === 0;
  const skipped = judged.filter((index) => (seesAll ? isEmpty(index) : index.coverage === NO_ROW));
  // A manifest counts, and bounds the dates of, hidden documents too.
  const isUnfiltered = ({ target }: Judged): boolean => !isFiltered(context.principal, target.snapshot.name);
  const isWhole = (index: Judged): boolean => index.coverage === EVERY_ROW && isUnfiltered(index);
  const matched = !seesAll && wantsOnlyTopHits(request) ? judged.filter(isWhole) : [];
  const counted = outranked(matched, request);

  const closed = new Set<MatchedIndex>([...skipped, ...counted]);
  // Some mistakes in aggregations show only as they open a segment.
  const sample = request.aggregations !== undefined && judged.findLast((index) => !isEmpty(index));
  if (sample && closed.size === judged.length) closed.delete(sample);
  return {
    planned: withLentMappings(judged, closed),
    skipped: skipped.filter(isUnfiltered).length,
    countedHits: counted.reduce((sum, { target }) => sum + liveDocuments(target.snapshot.manifest.segments), 0),
  };
}

/** In the order of the targets. Queries are compiled once for each mapping, whose schema is then let go. */
function judgeAll(request: SearchRequest, basis: SearchBasis, context: RequestContext): Judged[] {
  const { targets } = basis;
  // A custom query is told the name of its index.
  const dependsOnName = Object.keys(context.settings.customQueries).length > 0;
  const groups = new Map<string, number[]>();
  for (const [order, { snapshot, filter }] of targets.entries()) {
    const key = dependsOnName ? snapshot.name : `${snapshot.definition.digest} ${stringifyJson(filter ?? null)}`;
    context.budget.spend(key.length * COST.jsonCharacter + COST.mapEntry);
    remembered(groups, key, () => []).push(order);
  }

  const judged = new Array<Judged>(targets.length);
  const onStep = (): void => context.budget.spend(COST.mapLookup);
  const isRuledOut = groups.size > MOST_BUILT_MAPPINGS && lacksRequiredDates(request.query, basis, context);
  for (const orders of groups.values()) {
    if (isRuledOut && orders.every((order) => isRuledOut(targets[order].snapshot))) {
      for (const order of orders) judged[order] = { order, target: targets[order], coverage: NO_ROW };
      continue;
    }
    const { snapshot, filter } = targets[orders[0]];
    const schema = context.commits.borrowSchema(snapshot);
    const compiling = queryContext({ name: snapshot.name, schema }, basis, context);
    const compile = (query: Json | undefined): DraftPlan =>
      query === undefined ? ALL : compileQuery(query, compiling);
    const drafts = [compile(request.query), compile(filter)];
    const score = constantScore(drafts[0]);
    const sortField = sortedDateField(request, schema);
    for (const order of orders) {
      const target = targets[order];
      const [first = NO_ROW, ...others] = target.snapshot.manifest.segments.map((segment) =>
        leastOf(drafts.map((draft) => coverageOf(draft, segment, onStep))),
      );
      const coverage = others.every((other) => other === first) ? first : SOME_ROWS;
      judged[order] = { order, target, sortField, coverage, score };
    }
  }
  return judged;
}

/** Undefined unless it is plain that all hits score the same. */
function constantScore(plan: DraftPlan): number | undefined {
  if (plan.kind === 'all' || plan.kind === 'numbers' || plan.kind === 'constant') return 1;
  if (plan.kind !== 'bool' || plan.should.length > 0 || plan.must.length > 1) return undefined;
  return plan.must.length === 0 ? 0 : constantScore(plan.must[0]);
}

function sortedDateField({ hits: { sort } }: SearchRequest, schema: Schema): string | undefined {
  const [{ field: name, mode = 'min', numericType, nested }] = sort;
  const field = schema.field(name);
  const isPlain = (mode === 'min' || mode === 'max') && numericType === undefined && nested === undefined;
  return isPlain && field?.family === 'number' && field.kind === 'date' && !field.runtime ? field.name : undefined;
}

const seesUnmatchedRows = ({ body, poolsStatistics, aggregations }: SearchRequest): boolean =>
  poolsStatistics === true || body.suggest !== undefined || aggregatesUnmatchedRows(aggregations);

/** `global` and `significant_terms` count every document, and `terms` with a `min_doc_count` of 0 lists the keys of all. */
function aggregatesUnmatchedRows(aggregations: Json | undefined): boolean {
  return Object.values(isJsonObject(aggregations) ? aggregations : {}).some(
    (member) =>
      isJsonObject(member) &&
      (member.global !== undefined ||
        member.significant_terms !== undefined ||
        (isJsonObject(member.terms) && Number(member.terms.min_doc_count ?? 1) < 1) ||
        aggregatesUnmatchedRows(member.aggs) ||
        aggregatesUnmatchedRows(member.aggregations)),
  );
}

/** Whether a match that is not on the page adds one to the total, and changes nothing else. */
function wantsOnlyTopHits(request: SearchRequest): boolean {
  const { aggregations, postFilter, minScore, terminateAfter, collapse, slice, rescorers, hits } = request;
  const options = [aggregations, postFilter, minScore, terminateAfter, collapse, slice];
  return options.every((option) => option === undefined) && rescorers.length === 0 && !hits.trackScores;
}

/** Adds to the opened indexes one for each of a few other mappings, the last first. */
function withLentMappings(judged: readonly Judged[], closed: ReadonlySet<MatchedIndex>): Selection['planned'] {
  const mappingOf = ({ target }: Judged): string => target.snapshot.definition.digest;
  const mappings = new Set(judged.filter((index) => !closed.has(index)).map(mappingOf));
  const most = mappings.size + MOST_LENT_MAPPINGS;
  const planned: Selection['planned'][number][] = [];
  for (const index of judged.toReversed()) {
    const isOpened = !closed.has(index);
    if (!isOpened && (mappings.size === most || mappings.has(mappingOf(index)))) continue;
    mappings.add(mappingOf(index));
    planned.push({ order: index.order, isOpened });
  }
  return planned.reverse();
}
