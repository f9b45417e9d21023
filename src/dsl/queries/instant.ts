/** `instant`: what a person has typed so far, ranked with no tuning. No text is a mistake. */
import { COST } from '../../../base/costs.ts';
import { boolean, listOf, string } from '../../../base/shapes.ts';
import { foldWord } from '../../../schema/analysis/instant/typed-words.ts';
import { nonePaused, PAUSED, type Pausable } from '../../budget/pause.ts';
import { bool, type DraftPlan, NONE } from '../../plan/plan.ts';
import type { Formula } from '../../script/script.ts';
import { nameBonuses, pairBonuses } from '../instant/bonuses.ts';
import { best, combined, some } from '../instant/clauses.ts';
import { type InstantFields, instantFields } from '../instant/fields.ts';
import { type Language, languagesOf } from '../instant/languages.ts';
import { type Dictionaries, Speller } from '../instant/speller.ts';
import { type Reading, readWord, type TypedWord, termsOf, typedWords } from '../instant/typed-text.ts';
import { valuePlan } from '../instant/values.ts';
import { wordPlan } from '../instant/word-plan.ts';
import { deferred, rescored } from '../lowering/combine.ts';
import { defineQuery, type QueryContext, requireExpensiveQueries } from '../lowering/query-type.ts';

/** What is pasted into a search box may be of any length. The rest is left out, and the response says so. */
const MOST_CHARACTERS = 256;
const MOST_TERMS = 24;
const MOST_TERMS_IN_FIELDS = 256;

interface Word {
  readonly typed: TypedWord;
  readonly readings: readonly Reading[];
}

interface Typed {
  readonly text: string;
  readonly words: readonly Word[];
  readonly fields: InstantFields;
  readonly allowsTypos: boolean;
}

export const instant = defineQuery(
  () => ({
    query: string,
    fields: listOf(string, { min: 1 }).optional(),
    language: string.optional(),
    typos: boolean.default(true),
    missing_words: boolean.default(true),
  }),
  (params, context) => {
    requireExpensiveQueries('[instant]', context);
    const { loosening, meter } = context;
    loosening.note('instant');
    const fields = instantFields(params.fields, context);
    const text = params.query.slice(0, MOST_CHARACTERS).toWellFormed();
    const { words, terms, isCut } = readWords(text, fields, context);
    if (isCut || text.length < params.query.length) loosening.note('missing words');
    if (words.length === 0) return NONE;
    meter.spend(terms * fields.count * COST.clause);
    if (terms > 1 && params.typos) loosening.note('offers any typos');
    if (terms > 1 && params.missing_words) loosening.note('offers any words');

    const typed = { text, words, fields, allowsTypos: params.typos };
    const mayOmit = params.missing_words && loosening.stage === 'any words';
    return deferred(async (statistics, pacer) => {
      const languages = await languagesOf(params.language, context, statistics, pacer);
      if (languages === PAUSED) return PAUSED;
      const plan = await lowerWords(typed, mayOmit, { statistics, pacer, meter, languages }, context);
      return plan === PAUSED ? PAUSED : withPageWeights(plan, fields, context);
    });
  },
);

function readWords(text: string, { groups, count }: InstantFields, context: QueryContext) {
  const most = Math.min(MOST_TERMS, MOST_TERMS_IN_FIELDS / count);
  const words: Word[] = [];
  let terms = 0;
  for (const typed of typedWords(text)) {
    const readings = groups.map((group) => readWord(typed, group, context));
    const size = Math.max(1, ...readings.map(({ names }) => names.flatMap(termsOf).length));
    if (terms + size > most) {
      const start = readings.map((one) => ({ ...one, names: startOf(one, most) }));
      return { words: words.length > 0 ? words : [{ typed, readings: start }], terms: most, isCut: true };
    }
    terms += size;
    words.push({ typed, readings });
  }
  return { words, terms, isCut: false };
}

/** Of a word with too many terms: its first names, and of each only the whole or the first parts. */
const startOf = ({ names }: Reading, most: number): Reading['names'] =>
  names.slice(0, most).map(({ whole, parts }) => (whole ? { whole, parts: [] } : { parts: parts.slice(0, most) }));

async function lowerWords(
  { text, words, fields, allowsTypos }: Typed,
  mayOmit: boolean,
  dictionaries: Dictionaries,
  context: QueryContext,
): Promise<Pausable<DraftPlan>> {
  const { loosening } = context;
  const areFillers = words.map((word) => isFiller(word, dictionaries.languages));
  const isOptional = (at: number): boolean => areFillers[at] && areFillers.includes(false);
  const spellers = words.map(({ readings }) => new Speller(readings, dictionaries));

  async function lowerWord({ typed }: Word, at: number): Promise<Pausable<DraftPlan>> {
    const speller = spellers[at];
    const [asValue] = await Promise.all([
      valuePlan(typed, fields, dictionaries, context),
      speller.findAsTyped(!isOptional(at)),
    ]);
    if (asValue === PAUSED || speller.hasPaused) return PAUSED;
    const isKnown = speller.isKnown || asValue !== NONE;
    if (!isOptional(at) && !isKnown) await speller.findUnknown(allowsTypos);
    if (!isOptional(at) && isKnown && allowsTypos && loosening.stage === 'any typos') await speller.findNearby();
    if (speller.hasPaused) return PAUSED;
    const plan = best([wordPlan(speller, mayOmit ? 'or' : 'and'), asValue]);
    if (speller.hasTypos && plan !== NONE) loosening.note('typos');
    return plan;
  }
  const whole = { text: text.trim(), isUnfinished: words[words.length - 1].typed.isUnfinished };
  const [asValue, ...plans] = await Promise.all([
    words.length > 1 ? valuePlan(whole, fields, dictionaries, context) : NONE,
    ...words.map(lowerWord),
  ]);
  if (asValue === PAUSED || !nonePaused(plans)) return PAUSED;
  if (mayOmit) loosening.note('missing words');

  const needed = combined(
    mayOmit ? 'or' : 'and',
    plans.filter((_, at) => !isOptional(at)),
  );
  const must = best([needed, asValue]);
  const should = some([
    ...plans.filter((_, at) => isOptional(at)),
    ...pairBonuses(fields, spellers),
    ...nameBonuses(fields, spellers, text, context.meter),
  ]);
  return must === NONE || should.length === 0 ? must : bool({ must: [must], should });
}

/** A word that a page need not have: one that analyzers drop, a first letter, a Japanese particle, `how` or `the`. */
function isFiller({ typed: { text, isUnfinished }, readings }: Word, languages: readonly Language[]): boolean {
  if (readings.length > 0 && readings.every(({ names }) => names.length === 0)) return true;
  const word = foldWord(text).replace(/[?!,.]+$/, '');
  if (isUnfinished && /^\p{Ll}$/u.test(word)) return true;
  return /^\p{sc=Hiragana}$/u.test(word) || languages.some(({ fillers }) => fillers.has(word));
}

function withPageWeights(plan: DraftPlan, { boost }: InstantFields, context: QueryContext): DraftPlan {
  if (boost === undefined || plan === NONE) return plan;
  const evaluate: Formula['evaluate'] = (row) => (row.count(0) > 0 ? Math.max(0, row.value(0, 0)) : 1);
  return rescored(plan, context, { functions: [{ weight: 1, formula: { fields: [boost.name], evaluate } }] });
}
