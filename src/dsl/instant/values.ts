/** The fields that are not cut into words, such as an article's code or a barcode. A word must be their whole value. */
import { literalPattern, prefixPattern } from '../../automata/term-automata.ts';
import { nonePaused, PAUSED, type Pausable } from '../../budget/pause.ts';
import { type DraftPlan, NONE } from '../../plan/plan.ts';
import { checkingValues, normalized } from '../fields/search-field.ts';
import { termPlan, termSet } from '../fields/values.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import { best, RARE_SCORE, weighted } from './clauses.ts';
import type { InstantFields } from './fields.ts';
import type { Dictionaries } from './speller.ts';
import type { TypedWord } from './typed-text.ts';

const VALUE_SCORE = RARE_SCORE;
const START_SCORE = RARE_SCORE / 4;
const SHORTEST_START = 3;

/** `NONE` if no field can have the word. */
export async function valuePlan(
  { text, isUnfinished }: TypedWord,
  { keywords, numbers }: InstantFields,
  { statistics, pacer, meter }: Dictionaries,
  context: QueryContext,
): Promise<Pausable<DraftPlan>> {
  const ofKeywords = await Promise.all(
    keywords.map(async ({ field, weight }) => {
      const [value, anyCase] = [normalized(field, text), { caseInsensitive: true }];
      const whole = literalPattern(value, anyCase, meter);
      const start = isUnfinished && text.length >= SHORTEST_START ? prefixPattern(value, anyCase, meter) : undefined;
      const { name, selector } = start ?? whole;
      const found = await statistics.closestTerms({ field: field.name, name, selector }, 1, pacer);
      if (found === PAUSED) return PAUSED;
      if (found.length === 0) return NONE;
      const started = start ? weighted(termSet(field.name, selector), START_SCORE) : NONE;
      return weighted(best([weighted(termSet(field.name, whole.selector), VALUE_SCORE), started]), weight);
    }),
  );
  if (!nonePaused(ofKeywords)) return PAUSED;
  const ofNumbers = (/^\d+$/.test(text) ? numbers : []).map(({ field, weight }) =>
    weighted(
      checkingValues(true, context, () => termPlan(field, text, context)),
      VALUE_SCORE * weight,
    ),
  );
  return best([...ofKeywords, ...ofNumbers]);
}
