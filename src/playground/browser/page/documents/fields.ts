/** An index's fields, and what their names and types say that they are good for. */
import { isSite, isSourceTree } from '../../../../../base/index-kinds.ts';
import type { Api } from '../../common/api.ts';

interface Capability {
  readonly type: string;
  readonly searchable: boolean;
  readonly aggregatable: boolean;
}

export interface Field extends Capability {
  readonly name: string;
  /** The field whose text it indexes in another way, or its own name. */
  readonly source: string;
}

const TEXT_TYPES = ['text', 'match_only_text', 'search_as_you_type'];
const STRING_TYPES = [...TEXT_TYPES, 'keyword', 'wildcard'];
const BODY_NAME = /content|body|text|description|summary|abstract|message/i;

/** The likeliest first. */
const TITLE_NAMES = [
  ...['title', 'name', 'headline', 'subject', 'label', 'path', 'filename'].map((name) => new RegExp(`^${name}$`, 'i')),
  /^(product|item|article|book|movie|film|job|full|display|primary).?(name|title)$/i,
  /^(product|item|article)$/i,
  /title$/i,
  /^(?!.*(option|vendor|brand|category|file|host)).*name$/i,
];

export const isText = ({ type }: Field): boolean => TEXT_TYPES.includes(type);

export class Fields {
  /** Those that documents have, without their subfields. */
  readonly own: readonly Field[];
  /** What names a document, outermost first: a site's `title` and `heading`. */
  readonly titles: readonly string[];
  readonly isSite: boolean;
  readonly isSourceTree: boolean;

  constructor(readonly all: readonly Field[]) {
    this.own = putFirst(
      all.filter(({ name, source }) => name === source),
      ({ name }) => BODY_NAME.test(name),
    );
    const typeOf = (name: string): string | undefined => this.named(name)?.type;
    this.isSite = isSite(typeOf);
    this.isSourceTree = isSourceTree(typeOf);
    const strings = this.strings.map(({ name }) => name);
    const title = TITLE_NAMES.flatMap((pattern) => strings.filter((name) => pattern.test(name))).slice(0, 1);
    this.titles = strings.includes('heading') ? [...title, 'heading'] : title;
  }

  private get strings(): Field[] {
    return this.own.filter(({ type }) => STRING_TYPES.includes(type));
  }

  /** What `source_regex` takes, those with a trigram index first. */
  get greppable(): string[] {
    return putFirst(this.strings, ({ name }) => this.hasGrams(name)).map(({ name }) => name);
  }

  /** What `automaton` takes, keywords first. */
  get terms(): Field[] {
    return ['keyword', 'text', 'wildcard'].flatMap((kind) =>
      this.all.filter(({ type, searchable }) => type === kind && searchable),
    );
  }

  named(name: string): Field | undefined {
    return this.all.find((field) => field.name === name);
  }

  hasGrams(name: string): boolean {
    return this.all.some(({ source, type }) => source === name && type === 'wildcard');
  }

  /** The field, or else its subfield, that has whole values to count and to filter by. */
  wholeValuesOf(name: string): Field | undefined {
    const isWhole = (field: Field): boolean => field.aggregatable && !isText(field) && field.type !== 'wildcard';
    return this.all.find((field) => (field.name === name || field.source === name) && isWhole(field));
  }
}

/** Leaves out what a plain query cannot reach: nested objects, and fields whose type differs between indexes. */
export async function readFields(api: Api, index: string, signal: AbortSignal): Promise<Fields> {
  const path = `${encodeURIComponent(index)}/_field_caps?fields=*`;
  const answer = await api.json<{ fields: Record<string, Record<string, Capability>> }>(path, undefined, signal);
  const entries = Object.entries(answer.fields);
  const nested = entries.filter(([, types]) => types.nested).map(([name]) => `${name}.`);
  const leaves = new Map(entries.filter(([, types]) => !types.nested && !types.object));
  const fields = [...leaves].flatMap(([name, types]) => {
    const [capability, rival] = Object.values(types);
    if (rival || ['_id', '_index'].includes(name) || nested.some((prefix) => name.startsWith(prefix))) return [];
    const parent = name.replace(/\.[^.]*$/, '');
    return [{ ...capability, name, source: leaves.has(parent) ? parent : name }];
  });
  return new Fields(fields);
}

export const putFirst = <T>(items: readonly T[], isFirst: (item: T) => boolean): T[] =>
  items.toSorted((a, b) => Number(isFirst(b)) - Number(isFirst(a)));
