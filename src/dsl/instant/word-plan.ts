/** The clause that matches and scores one typed word in the text fields, given how they spell it. */
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import type { TextField } from '../../../schema/fields/field.ts';
import { prefixPattern } from '../../automata/term-automata.ts';
import { bool, boosted, type DraftPlan, NONE } from '../../plan/plan.ts';
import { idf } from '../../plan/statistics.ts';
import { termSet } from '../fields/values.ts';
import type { Operator } from '../lowering/combine.ts';
import { best, combined, phrase, weighted } from './clauses.ts';
import type { FieldGroup } from './fields.ts';
import type { Language } from './languages.ts';
import type { Speller, Spelling } from './speller.ts';
import type { TypedName, TypedTerm } from './typed-text.ts';

/** Beside a whole name, its parts in a row. */
const PARTS_WEIGHT = 0.25;
const HALVES_WEIGHT = 0.5;
/** Of a completion that was not among the closest. */
const FAR_COMPLETION_SCORE = 0.5;

/** `operator` joins the names of a word such as `json.dumps`. */
export function wordPlan(speller: Speller, operator: Operator): DraftPlan {
  const each = speller.readings.map(({ names, group }) =>
    names.map((name) => namePlan(name, group, speller, operator)),
  );
  return best(each.map((plans) => combined(operator, plans)));
}

function namePlan({ whole, parts }: TypedName, group: FieldGroup, speller: Speller, operator: Operator): DraftPlan {
  const slotsIn = (field: TextField) =>
    parts.map((part) => ({ offset: part.position - parts[0].position, terms: speller.terms(part, field) }));
  const inRow = parts.length > 1 ? inFields(group, (field) => phrase(field, slotsIn(field))) : NONE;
  const alone = operator === 'or' || parts.length === 1 ? parts.map((part) => termPlan(part, group, speller)) : [];
  const ofParts = combined('or', [inRow, ...alone]);
  return whole ? best([termPlan(whole, group, speller), weighted(ofParts, PARTS_WEIGHT)]) : ofParts;
}

function termPlan(term: TypedTerm, group: FieldGroup, speller: Speller): DraftPlan {
  const { statistics, meter } = speller.dictionaries;
  const { overflowing, halves } = speller.of(term);
  const all = group.fields.flatMap(({ field }) => speller.spellings(term, field));
  const rarity = idf(highestDocFreq(all), statistics.rows);

  // The fields and spellings all take the rarity of the most common. Otherwise a rare completion would outscore the
  // word itself, and so would a mention in a field that seldom has the word.
  const spelledIn = (language?: Language): DraftPlan =>
    inFields(group, (field) => {
      const own = speller.spellings(term, field).filter((one) => one.languages?.includes(language as Language) ?? true);
      if (own.length === 0) return NONE;
      const terms = own.map((one) => ({ term: toUtf8(one.term), boost: one.weight }));
      const ownRarity = idf(highestDocFreq(own), statistics.fieldStatistics(field.name).docCount);
      return boosted({ kind: 'synonyms', field: field.name, terms }, rarity / ownRarity);
    });
  const inflected = speller.dictionaries.languages
    .filter((language) => all.some(({ languages }) => languages?.includes(language)))
    .map((language) => bool({ must: [spelledIn(language)], filter: language.pages ? [language.pages] : [] }));
  const completed = inFields(group, (field) =>
    overflowing.has(field) ? termSet(field.name, prefixPattern(term.text, {}, meter).selector) : NONE,
  );
  const slotsOf = (pair: readonly string[]) => pair.map((half, offset) => ({ offset, terms: [half] }));
  const halved = inFields(group, (field) =>
    best((halves.get(field) ?? []).map((pair) => phrase(field, slotsOf(pair)))),
  );
  const spelled = best([spelledIn(), ...inflected, weighted(completed, FAR_COMPLETION_SCORE)]);
  return combined('or', [spelled, weighted(halved, HALVES_WEIGHT)]);
}

const highestDocFreq = (spellings: readonly Spelling[]): number =>
  spellings.reduce((highest, { docFreq }) => Math.max(highest, docFreq), 0);

function inFields({ fields }: FieldGroup, lower: (field: TextField) => DraftPlan): DraftPlan {
  const plans = fields.map(({ field, weight }) => weighted(lower(field), weight));
  return combined('or', plans);
}
