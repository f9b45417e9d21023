/** What an index's fields are good for, guessed from their names and types. */
import type { Api } from '../../common/api.ts';

interface Capability {
  readonly type: string;
  readonly searchable: boolean;
  readonly aggregatable: boolean;
}

interface Field extends Capability {
  readonly name: string;
  /** The field whose text it indexes in another way, or its own name. */
  readonly source: string;
}

export interface Fields {
  /** What names a document, outermost first: a site's `title` and `heading`. Without any, its id does. */
  readonly titles: readonly string[];
  /** The rest of the running text, the likeliest body first. */
  readonly texts: readonly string[];
  /** Keywords, numbers and dates, to list under a hit. */
  readonly details: readonly string[];
  /** What `source_regex` takes, those with a trigram index first. */
  readonly greppable: readonly string[];
  /** What `automaton` takes, keywords first. */
  readonly terms: readonly string[];
  readonly facetCandidates: readonly string[];
}

const TITLE_NAMES = ['title', 'name', 'headline', 'subject', 'label', 'path', 'filename'];
const BODY_NAME = /content|body|text|description|summary|abstract|message/i;
const TEXT_TYPES = ['text', 'match_only_text', 'search_as_you_type'];
const FACET_TYPES = ['keyword', 'boolean', 'byte', 'short', 'integer', 'long'];
/** Each is highlighted in every hit. */
const MAX_TEXTS = 16;

export async function readFields(api: Api, index: string, signal: AbortSignal): Promise<Fields> {
  const fields = await listFields(api, index, signal);
  const own = fields.filter(({ name, source }) => name === source);
  const ofType = (among: readonly Field[], types: readonly string[]): string[] =>
    among.filter(({ type }) => types.includes(type)).map(({ name }) => name);
  const searchable = own.filter((field) => field.searchable);

  const strings = ofType(own, [...TEXT_TYPES, 'keyword', 'wildcard']);
  const title = TITLE_NAMES.flatMap((wanted) => strings.filter((name) => name.toLowerCase() === wanted)).slice(0, 1);
  const titles = strings.includes('heading') ? [...title, 'heading'] : title;
  const untitled = (name: string): boolean => !titles.includes(name);
  const texts = putFirst(ofType(searchable, TEXT_TYPES).filter(untitled), (name) => BODY_NAME.test(name));
  const hasGrams = (name: string): boolean => fields.some(({ source, type }) => source === name && type === 'wildcard');
  const aggregatable = fields.filter((field) => field.aggregatable);
  return {
    titles,
    texts: texts.slice(0, MAX_TEXTS),
    details: own.map(({ name }) => name).filter((name) => untitled(name) && !texts.includes(name) && !hasGrams(name)),
    greppable: putFirst(
      putFirst(strings, (name) => BODY_NAME.test(name)),
      hasGrams,
    ),
    terms: [['keyword'], ['text'], ['wildcard']].flatMap((types) =>
      ofType(
        fields.filter((field) => field.searchable),
        types,
      ),
    ),
    facetCandidates: FACET_TYPES.flatMap((type) => ofType(aggregatable, [type])),
  };
}

/** Leaves out what a plain query cannot reach: nested objects, and fields whose type differs between indexes. */
async function listFields(api: Api, index: string, signal: AbortSignal): Promise<Field[]> {
  const path = `${encodeURIComponent(index)}/_field_caps?fields=*`;
  const answer = await api.json<{ fields: Record<string, Record<string, Capability>> }>(path, undefined, signal);
  const entries = Object.entries(answer.fields);
  const nested = entries.filter(([, types]) => types.nested).map(([name]) => `${name}.`);
  const leaves = new Map(entries.filter(([, types]) => !types.nested && !types.object));
  return [...leaves].flatMap(([name, types]) => {
    const [capability, rival] = Object.values(types);
    if (rival || ['_id', '_index'].includes(name) || nested.some((prefix) => name.startsWith(prefix))) return [];
    const parent = name.replace(/\.[^.]*$/, '');
    return [{ ...capability, name, source: leaves.has(parent) ? parent : name }];
  });
}

const putFirst = (names: readonly string[], isFirst: (name: string) => boolean): string[] =>
  names.toSorted((a, b) => Number(isFirst(b)) - Number(isFirst(a)));
