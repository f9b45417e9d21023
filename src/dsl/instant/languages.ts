/** The languages of an index's pages: how each inflects its words, and which words say nothing. */
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import { getKey } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import { ENGLISH_FILLERS } from '../../../schema/analysis/data/fillers.ts';
import { STOP_WORDS } from '../../../schema/analysis/data/stop-words.ts';
import { foldWord } from '../../../schema/analysis/instant/typed-words.ts';
import { STEMMERS } from '../../../schema/analysis/stemmers/index.ts';
import { PAUSED, type Pacer, type Pausable } from '../../budget/pause.ts';
import { ALL, bool, type DraftPlan } from '../../plan/plan.ts';
import type { IndexStatistics } from '../../plan/statistics.ts';
import { termList } from '../fields/values.ts';
import type { QueryContext } from '../lowering/query-type.ts';

export interface Language {
  readonly code: string;
  readonly stem: (word: string) => string;
  readonly fillers: ReadonlySet<string>;
  /** The pages that are written in it. Undefined if all are. */
  readonly pages?: DraftPlan;
}

const LANGUAGE_FIELD = 'lang';
const MOST_TAGS = 64;

/** By ISO 639-1 code. */
const NAMES: Readonly<Record<string, keyof typeof STEMMERS>> = {
  ar: 'arabic',
  bg: 'bulgarian',
  bn: 'bengali',
  ca: 'catalan',
  cs: 'czech',
  da: 'danish',
  de: 'german',
  el: 'greek',
  en: 'porter2',
  es: 'spanish',
  et: 'estonian',
  eu: 'basque',
  fa: 'persian',
  fi: 'finnish',
  fr: 'french',
  ga: 'irish',
  gl: 'galician',
  hi: 'hindi',
  hu: 'hungarian',
  hy: 'armenian',
  id: 'indonesian',
  it: 'italian',
  lt: 'lithuanian',
  lv: 'latvian',
  nb: 'norwegian',
  ne: 'nepali',
  nl: 'dutch',
  nn: 'norwegian',
  no: 'norwegian',
  pt: 'portuguese',
  ro: 'romanian',
  ru: 'russian',
  sr: 'serbian',
  sv: 'swedish',
  ta: 'tamil',
  tr: 'turkish',
};

/** The usual Spanish and French stemmers go by accents, which terms have lost. The light ones do not. */
const FOR_FOLDED_WORDS: Readonly<Record<string, keyof typeof STEMMERS>> = { es: 'light_spanish', fr: 'light_french' };

const known = new Map<string, Language>();

/** A language without a stemmer may still have English terms, as Japanese manuals do. */
function languageOf(tag: string): Language {
  const [primary] = tag.toLowerCase().split(/[-_]/);
  const code = getKey(NAMES, primary) ? primary : 'en';
  return remembered(known, code, () => {
    const fillers = code === 'en' ? ENGLISH_FILLERS : (STOP_WORDS[`_${NAMES[code]}_`] ?? '');
    const stem = STEMMERS[FOR_FOLDED_WORDS[code] ?? NAMES[code]];
    return { code, stem, fillers: new Set(fillers.split(/\s+/).map(foldWord)) };
  });
}

/** The one that is `given`, or else those of the keyword field `lang`. A page without any is taken for English. */
export async function languagesOf(
  given: string | undefined,
  { schema }: QueryContext,
  statistics: IndexStatistics,
  pacer: Pacer,
): Promise<Pausable<Language[]>> {
  const field = [LANGUAGE_FIELD, `${LANGUAGE_FIELD}.keyword`].find((name) => schema.field(name)?.family === 'keyword');
  if (given !== undefined || field === undefined) return [languageOf(given ?? 'en')];
  const found = await statistics.closestTerms({ field, name: 'all', selector: { type: 'range' } }, MOST_TAGS, pacer);
  if (found === PAUSED) return PAUSED;

  const tags = new Map<Language, string[]>([[languageOf('en'), []]]);
  for (const tag of found.map(({ term }) => fromUtf8(term))) remembered(tags, languageOf(tag), () => []).push(tag);
  const [[english], ...others] = tags;
  if (others.length === 0) return [english];
  const foreignTags = others.flatMap(([, own]) => own);
  return [
    { ...english, pages: bool({ filter: [ALL], mustNot: [termList(field, foreignTags)] }) },
    ...others.map(([language, own]) => ({ ...language, pages: termList(field, own) })),
  ];
}
