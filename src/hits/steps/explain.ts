/** Why a row has its score: the plan's tree, with the score that each part gives the row. */
import { COST } from '../../../base/costs.ts';
import { type JsonObject, shortestFloat } from '../../../base/json.ts';
import { boolean, parseShape } from '../../../base/shapes.ts';
import { slices } from '../../../base/slices.ts';
import { rowsOf } from '../../match/batches/match-lists.ts';
import { type MatchScope, type SegmentScope, scoringIn, withBoost } from '../../match/batches/scope.ts';
import { matchRows } from '../../match/batches/sweep.ts';
import { isUnscorable } from '../../match/batches/unscorable.ts';
import { openMatcher } from '../../match/open.ts';
import { describePlan } from '../../plan/describe-plan.ts';
import type { Plan, TermPlan } from '../../plan/plan.ts';
import { idf } from '../../plan/statistics.ts';
import { byKind } from '../../plan/walk.ts';
import type { FetchOption } from './fetch-step.ts';

type Explanations = Map<number, JsonObject>;

const node = (value: number, description: string, details: JsonObject[] = []): JsonObject => ({
  value: shortestFloat(value),
  description,
  details,
});

/** What a part of the plan adds to one row's explanation: a term has six nodes. */
const BYTES_PER_PART = 600;

/** Each holds its matchers until it is explained. The whole has made their reads already. */
const PARTS_AT_A_TIME = 16;

export const NO_MATCH = node(0, 'no match');

export const explainHits: FetchOption = (value) => {
  if (!parseShape(boolean, value, 'explain')) return undefined;
  return {
    async run(hits, leaf) {
      const explanations = await explainRows(
        leaf.query,
        leaf,
        hits.map((hit) => hit.row),
      );
      for (const { row, json } of hits) json._explanation = explanations.get(row) ?? NO_MATCH;
    },
  };
};

/** For those of the ascending rows that match. */
export async function explainRows(plan: Plan, segment: SegmentScope, rows: number[]): Promise<Explanations> {
  const explanations = await explain(plan, scoringIn(segment), rows);
  // A part that could not be scored passes that on to the whole.
  for (const { value } of explanations.values()) {
    if (isUnscorable(Number(value), segment.state)) throw segment.state.scoringFailure;
  }
  return explanations;
}

type Explainer<Of extends Plan> = (plan: Of, scope: MatchScope, rows: number[]) => Promise<Explanations>;

/** A plan's score, under its own description. */
const alone: Explainer<Plan> = (plan, scope, rows) => withParts(plan, describePlan(plan), [], scope, rows);

const explain: Explainer<Plan> = byKind<[MatchScope, number[]], Promise<Explanations>>({
  all: alone,
  none: alone,
  term: explainTerm,
  synonyms: alone,
  combined_term: alone,
  phrase: alone,
  any_phrase: alone,
  positions: alone,
  term_set: alone,
  numbers: alone,
  pattern: alone,
  slice: alone,
  bool: (plan, scope, rows) => withParts(plan, 'sum of:', [...plan.must, ...plan.should], scope, rows),
  dis_max(plan, scope, rows) {
    const summary = plan.tieBreaker === 0 ? 'max of:' : `max plus ${plan.tieBreaker} times others of:`;
    return withParts(plan, summary, plan.queries, scope, rows);
  },
  constant: alone,
  boost: ({ query, boost }, scope, rows) => explain(query, withBoost(scope, boost), rows),
  function_score(plan, scope, rows) {
    const filters = plan.functions.flatMap(({ filter }): Plan[] =>
      filter ? [{ kind: 'constant', query: filter }] : [],
    );
    return withParts(plan, describePlan(plan), [plan.query, ...filters], scope, rows);
  },
  named: ({ query }, scope, rows) => explain(query, scope, rows),
  nested: alone,
});

async function withParts(
  plan: Plan,
  summary: string,
  parts: readonly Plan[],
  scope: MatchScope,
  rows: number[],
): Promise<Explanations> {
  const [scores, explained] = await Promise.all([scoresOf(plan, scope, rows), explainEach(parts, scope, rows)]);
  scope.state.budget.spend(scores.length * parts.length * COST.seek + summary.length * COST.character);
  const detailsOf = (row: number): JsonObject[] =>
    explained.map((part) => part.get(row)).filter((part) => part !== undefined);
  return new Map(scores.map(([row, score]) => [row, node(score, summary, detailsOf(row))]));
}

async function explainEach(parts: readonly Plan[], scope: MatchScope, rows: number[]): Promise<Explanations[]> {
  const explained: Explanations[] = [];
  for (const some of slices(parts, PARTS_AT_A_TIME)) {
    explained.push(...(await Promise.all(some.map((part) => explain(part, scope, rows)))));
  }
  return explained;
}

async function explainTerm(plan: TermPlan, scope: MatchScope, rows: number[]): Promise<Explanations> {
  const [scores, factorsOf] = await Promise.all([scoresOf(plan, scope, rows), termFactors(plan, scope)]);
  const summary = `weight(${describePlan(plan)}), product of:`;
  return new Map(scores.map(([row, score]) => [row, node(score, summary, factorsOf(score))]));
}

async function scoresOf(plan: Plan, scope: MatchScope, rows: number[]): Promise<[row: number, score: number][]> {
  const matches = await matchRows(await openMatcher(plan, scope), rows);
  scope.state.budget.spend(matches.length * 2 * COST.hit);
  scope.state.responseMemory.claim(matches.length * BYTES_PER_PART);
  return rowsOf(matches).map((row, at) => [row, matches.scores[at]]);
}

async function termFactors(plan: TermPlan, { index, boost }: MatchScope): Promise<(score: number) => JsonObject[]> {
  const boostNode = node(boost, 'boost');
  if (index.schema.field(plan.field)?.similarity === 'boolean' || boost === 0) return () => [boostNode];
  const docFreq = await index.statistics.docFreq(plan.field, plan.term, plan.docFreq);
  const { docCount } = index.statistics.fieldStatistics(plan.field);
  const rarity = idf(docFreq, docCount);
  const idfNode = node(rarity, 'idf, computed as log(1 + (N - n + 0.5) / (n + 0.5)) from:', [
    node(docFreq, 'n, number of documents containing term'),
    node(docCount, 'N, total number of documents with field'),
  ]);
  const tf = 'tf, computed as freq * (k1 + 1) / (freq + k1 * (1 - b + b * dl / avgdl))';
  return (score) => [boostNode, idfNode, node(score / (boost * rarity), tf)];
}
