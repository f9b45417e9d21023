/** Fields that share an analyzer are searched as one: word by word, with their document frequencies blended. */

import { boosted, type DraftPlan, NONE, type TermPlan } from '../../plan/plan.ts';
import type { IndexStatistics } from '../../plan/statistics.ts';
import { inEachField, type WeightedField } from '../fields/field-set.ts';
import { checkingValues, type SearchField } from '../fields/search-field.ts';
import { termPlan } from '../fields/values.ts';
import { bestOf, deferred } from '../lowering/combine.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import { searchAnalyzer } from './analyzers.ts';
import { fieldTarget, matchText, type TextTarget } from './match-text.ts';
import type { TextOptions } from './options.ts';

interface WeightedTerm {
  readonly plan: TermPlan;
  readonly boost: number;
}

/** One plan for each group of fields. */
export function crossFields(
  fields: readonly WeightedField[],
  text: string,
  tieBreaker: number,
  options: TextOptions,
  context: QueryContext,
): DraftPlan[] {
  const groups = new Map<unknown, WeightedField[]>();
  for (const weighted of fields) {
    const key = options.analyzer ?? analysisOf(weighted.field, context);
    groups.set(key, [...(groups.get(key) ?? []), weighted]);
  }
  const lower = (target: TextTarget): DraftPlan | undefined => matchText(target, text, 'words', options, context);
  return [...groups.values()].flatMap((group) =>
    group.length === 1
      ? inEachField(group, (field) => lower(fieldTarget(field, options, context)))
      : (lower(blendedTarget(group, tieBreaker, options, context)) ?? []),
  );
}

/** Elasticsearch compares analyzers by name, so the default one is not the same as `standard`. */
function analysisOf(field: SearchField, context: QueryContext): unknown {
  if (field.family === 'text' && field.analyzerName === 'default' && field.searchAnalyzer === field.analyzer) {
    return 'default';
  }
  return searchAnalyzer(field, false, context) ?? ('normalizer' in field ? field.normalizer : undefined);
}

function blendedTarget(
  fields: readonly WeightedField[],
  tieBreaker: number,
  options: TextOptions,
  context: QueryContext,
): TextTarget {
  const checked = (lower: () => DraftPlan): DraftPlan => checkingValues(options.lenient, context, lower);
  const inBestField = (lower: (field: SearchField) => DraftPlan): DraftPlan =>
    bestOf(
      inEachField(fields, (field) => checked(() => lower(field))),
      tieBreaker,
    );
  return {
    field: fields[0].field,
    phrases: inBestField,
    words: {
      unfinished: (prefix) => inBestField((field) => fieldTarget(field, options, context).words.unfinished(prefix)),
      whole(terms) {
        const plans = terms.flatMap((term) =>
          inEachField(fields, (field) => checked(() => termPlan(field, term, context))),
        );
        const scored = plans.flatMap((plan) => asWeightedTerm(plan) ?? []);
        const others = plans.filter((plan) => plan !== NONE && !asWeightedTerm(plan));
        if (scored.length > 0)
          others.push(deferred(async (statistics) => bestOf(await blend(scored, statistics), tieBreaker)));
        return bestOf(others, tieBreaker);
      },
    },
  };
}

function asWeightedTerm(plan: DraftPlan, boost = 1): WeightedTerm | undefined {
  if (plan.kind === 'boost') return asWeightedTerm(plan.query, Math.fround(boost * plan.boost));
  return plan.kind === 'term' ? { plan, boost } : undefined;
}

/**
 * Every term gets the highest document frequency among them, plus one for each step down in its own. That breaks
 * ties in favour of the field in which the word is at home.
 */
async function blend(terms: readonly WeightedTerm[], statistics: IndexStatistics): Promise<DraftPlan[]> {
  const docFreqs = await Promise.all(terms.map(({ plan }) => statistics.docFreq(plan.field, plan.term)));
  const found = terms
    .map((term, at) => ({ ...term, docFreq: docFreqs[at], inField: statistics.fieldStatistics(term.plan.field) }))
    .filter(({ docFreq }) => docFreq > 0);
  const levels = [...new Set(found.map(({ docFreq }) => docFreq))].sort((a, b) => b - a);
  const ceiling = Math.min(statistics.rows, ...found.map(({ inField }) => inField.sumTotalFreq));
  return found.map(({ plan, boost, docFreq, inField }) => {
    const blended = Math.min(levels[0] + levels.indexOf(docFreq), ceiling, inField.docCount);
    return boosted({ ...plan, docFreq: blended }, boost);
  });
}
