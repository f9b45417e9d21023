/** The clause that matches and scores one typed word in the text fields, given how they spell it. */
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import type { TextField } from '../../../schema/fields/field.ts';
import { prefixPattern } from '../../automata/term-automata.ts';
import { bool, boosted, type DraftPlan, NONE } from '../../plan/plan.ts';
import { termSet } from '../fields/values.ts';
import { anyOf, bestOf, joined, type Operator } from '../lowering/combine.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import type { FieldGroup } from './fields.ts';
import type { Language } from './languages.ts';
import type { Speller, Spelling } from './speller.ts';
import type { TypedName, TypedTerm } from './typed-text.ts';

/** Beside a whole name, its parts in a row. */
const PARTS_WEIGHT = 0.3;
const OTHER_FIELDS = 1;
const PHRASE_SCORE = 8;
const HALVES_WEIGHT = 0.5;
/** A completion that was not among the closest. A BM25 score is usually from 1 to 10. */
const FAR_COMPLETION_SCORE = 0.5;

const some = (plans: readonly DraftPlan[]): DraftPlan[] => plans.filter((plan) => plan !== NONE);

export function combined(operator: Operator, plans: readonly DraftPlan[]): DraftPlan {
  if (operator === 'or') return anyOf(some(plans));
  if (plans.length === 0 || plans.includes(NONE)) return NONE;
  return plans.length === 1 ? plans[0] : joined('and', plans);
}

export const best = (plans: readonly DraftPlan[]): DraftPlan => bestOf(some(plans), 0);

export const weighted = (plan: DraftPlan, weight: number): DraftPlan => (plan === NONE ? NONE : boosted(plan, weight));

/** `operator` joins the names of a word such as `json.dumps`. */
export const wordPlan = (speller: Speller, operator: Operator, context: QueryContext): DraftPlan =>
  best(
    speller.readings.map(({ names, group }) =>
      combined(
        operator,
        names.map((name) => namePlan(name, group, speller, operator, context)),
      ),
    ),
  );

function namePlan(name: TypedName, group: FieldGroup, speller: Speller, operator: Operator, context: QueryContext) {
  const { whole, parts } = name;
  const each =
    operator === 'or' || parts.length === 1 ? parts.map((part) => termPlan(part, group, speller, context)) : [];
  const inRow = parts.length > 1 ? inFields(group, (field) => phraseOf(parts, field, speller)) : NONE;
  const ofParts = combined('or', [inRow, ...each]);
  if (whole === undefined) return ofParts;
  return best([termPlan(whole, group, speller, context), weighted(ofParts, PARTS_WEIGHT)]);
}

function termPlan(term: TypedTerm, group: FieldGroup, speller: Speller, { meter }: QueryContext): DraftPlan {
  const { overflowing, halves } = speller.of(term);
  const spelledIn = (language?: Language): DraftPlan =>
    inFields(group, (field) => {
      const all = speller.spellings(term, field);
      const own = all.filter(({ languages }) => !languages || (language && languages.includes(language)));
      return asOneTerm(field, own);
    });
  const spellings = group.fields.flatMap(({ field }) => speller.spellings(term, field));
  const languages = [...new Set(spellings.flatMap((spelling) => spelling.languages ?? []))];
  const inflected = languages.map((one) => bool({ must: [spelledIn(one)], filter: one.pages ? [one.pages] : [] }));
  const completed = inFields(group, (field) =>
    overflowing.has(field) ? termSet(field.name, prefixPattern(term.text, {}, meter).selector) : NONE,
  );
  const halved = inFields(group, (field) =>
    best(
      (halves.get(field) ?? []).map((pair) =>
        phrase(
          field,
          pair.map((half, offset) => ({ offset, terms: [half] })),
        ),
      ),
    ),
  );
  const spelled = best([spelledIn(), ...inflected, weighted(completed, FAR_COMPLETION_SCORE)]);
  return combined('or', [spelled, weighted(halved, HALVES_WEIGHT)]);
}

const inFields = ({ fields }: FieldGroup, lower: (field: TextField) => DraftPlan): DraftPlan =>
  bestOf(some(fields.map(({ field, weight }) => weighted(lower(field), weight))), OTHER_FIELDS);

/** They share the rarity of the most common, so that a rare completion does not outscore the word itself. */
function asOneTerm(field: TextField, spellings: readonly Spelling[]): DraftPlan {
  if (spellings.length === 0) return NONE;
  const terms = spellings.map(({ term, weight }) => ({ term: toUtf8(term), boost: weight }));
  return { kind: 'synonyms', field: field.name, terms };
}

/** The terms in any of their spellings, at their positions. */
function phraseOf(terms: readonly TypedTerm[], field: TextField, speller: Speller): DraftPlan {
  const slots = terms.map((term) => ({
    offset: term.position - terms[0].position,
    terms: speller.spellings(term, field).map((spelling) => spelling.term),
  }));
  return phrase(field, slots);
}

/** Scores 1. Lucene's score would add up the rarities of all the spellings. */
export function phrase(field: TextField, slots: readonly { offset: number; terms: readonly string[] }[]): DraftPlan {
  if (!field.layout.positions || slots.some(({ terms }) => terms.length === 0)) return NONE;
  const encoded = slots.map(({ offset, terms }) => ({ offset, terms: terms.toSorted().map(toUtf8) }));
  return boosted(
    { kind: 'constant', query: { kind: 'phrase', field: field.name, slots: encoded, slop: 0 } },
    PHRASE_SCORE,
  );
}
