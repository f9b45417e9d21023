/** Why a row has its score: the plan's tree, with the score that each part gives the row. */
import { COST } from '../../../base/costs.ts';
import { type JsonObject, shortestFloat } from '../../../base/json.ts';
import { boolean, parseShape } from '../../../base/shapes.ts';
import type { MatchScope } from '../../match/batches/matcher.ts';
import { matchRows } from '../../match/batches/sweep.ts';
import { openMatcher } from '../../match/open.ts';
import { describePlan } from '../../plan/describe-plan.ts';
import { childrenOf, type Plan, type TermPlan } from '../../plan/plan.ts';
import type { FetchOption } from './fetch-step.ts';

type Explanations = Map<number, JsonObject>;

const node = (value: number, description: string, details: JsonObject[] = []): JsonObject => ({
  value: shortestFloat(value),
  description,
  details,
});

export const NO_MATCH = node(0, 'no match');

export const explainHits: FetchOption = (value) => {
  if (!parseShape(boolean, value, 'explain')) return undefined;
  return {
    async run(hits, leaf) {
      const explanations = await explainRows(
        leaf.query,
        { ...leaf, scoring: true },
        hits.map((hit) => hit.row),
      );
      for (const { row, json } of hits) json._explanation = explanations.get(row) ?? NO_MATCH;
    },
  };
};

/** For those of the ascending rows that match. */
export async function explainRows(plan: Plan, scope: MatchScope, rows: number[]): Promise<Explanations> {
  if (plan.kind === 'named') return explainRows(plan.query, scope, rows);
  if (plan.kind === 'boost') return explainRows(plan.query, { ...scope, boost: scope.boost * plan.boost }, rows);
  const [hits, parts, factors] = await Promise.all([
    openMatcher(plan, scope).then((matcher) => matchRows(matcher, rows)),
    Promise.all(scoringParts(plan).map((part) => explainRows(part, scope, rows))),
    plan.kind === 'term' ? termFactors(plan, scope) : undefined,
  ]);
  scope.index.budget.spend(hits.length * (2 * COST.hit + parts.length * COST.seek));
  const description = summarise(plan);
  const explanations: Explanations = new Map();
  for (let at = 0; at < hits.length; at++) {
    const [row, score] = [hits.rows[at], hits.scores[at]];
    explanations.set(
      row,
      node(
        score,
        description,
        factors?.(score) ?? parts.map((part) => part.get(row)).filter((part) => part !== undefined),
      ),
    );
  }
  return explanations;
}

function scoringParts(plan: Plan): readonly Plan[] {
  if (plan.kind === 'bool') return [...plan.must, ...plan.should];
  return plan.kind === 'constant' || plan.kind === 'nested' ? [] : childrenOf(plan);
}

function summarise(plan: Plan): string {
  if (plan.kind === 'bool') return 'sum of:';
  if (plan.kind === 'dis_max')
    return plan.tieBreaker === 0 ? 'max of:' : `max plus ${plan.tieBreaker} times others of:`;
  return plan.kind === 'term' ? `weight(${describePlan(plan)}), product of:` : describePlan(plan);
}

async function termFactors(plan: TermPlan, { index, boost }: MatchScope): Promise<(score: number) => JsonObject[]> {
  const boostNode = node(boost, 'boost');
  if (index.schema.field(plan.field)?.similarity === 'boolean' || boost === 0) return () => [boostNode];
  const docFreq = plan.docFreq ?? (await index.termStats(plan.field, plan.term)).docFreq;
  const { docCount } = index.fieldStats(plan.field);
  const idf = Math.log(1 + (docCount - docFreq + 0.5) / (docFreq + 0.5));
  const idfNode = node(idf, 'idf, computed as log(1 + (N - n + 0.5) / (n + 0.5)) from:', [
    node(docFreq, 'n, number of documents containing term'),
    node(docCount, 'N, total number of documents with field'),
  ]);
  const tf = 'tf, computed as freq * (k1 + 1) / (freq + k1 * (1 - b + b * dl / avgdl))';
  return (score) => [boostNode, idfNode, node(score / (boost * idf), tf)];
}
