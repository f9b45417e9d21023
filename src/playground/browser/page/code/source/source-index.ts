/** Indexes of source files: how to tell them, and what the code view asks of them. */
import { isSourceTree } from '../../../../../../base/index-kinds.ts';
import type { Api, Hit, Listing, MatchingLine } from '../../../common/api.ts';

interface Property {
  readonly type?: string;
  readonly properties?: Readonly<Record<string, Property | undefined>>;
  readonly fields?: Readonly<Record<string, Property | undefined>>;
}

/** An index's name, an alias, a pattern or a list, and what the indexes of source files among them have. */
export interface SourceIndex {
  readonly name: string;
  readonly sources: readonly string[];
  /** What to search: the name, unless that takes in indexes of other kinds. */
  readonly target: string;
  /** Whether an id alone may not be enough to tell a file. */
  readonly isSeveral: boolean;
  readonly hasLanguages: boolean;
}

export interface FileAddress {
  readonly id: string;
  /** The concrete index, if several are searched. */
  readonly index: string | undefined;
}

export async function readSourceIndex(api: Api, name: string, signal: AbortSignal): Promise<SourceIndex> {
  const path = `${encodeURIComponent(name)}/_mapping`;
  const all = Object.entries(await api.json<Record<string, { mappings: Property }>>(path, undefined, signal));
  const sources = all.filter(([, { mappings }]) => isSourceTree((field) => typeIn(mappings, field)));
  const names = sources.map(([index]) => index);
  return {
    name,
    sources: names,
    target: sources.length < all.length ? names.join() : name,
    isSeveral: all.length > 1,
    hasLanguages: sources.every(([, { mappings }]) => typeIn(mappings, 'language') === 'keyword'),
  };
}

function typeIn({ properties }: Property, field: string): string | undefined {
  const [name, subfield] = field.split('.');
  return (subfield ? properties?.[name]?.fields?.[subfield] : properties?.[name])?.type;
}

export const codeQuery = (line: string): object => ({ code: { query: line } });

export const fileFilter = ({ id, index }: FileAddress): object[] => [
  { ids: { values: [id] } },
  ...(index ? [{ term: { _index: index } }] : []),
];

/** The line for which the file ranks as it does, such as a definition. */
export const bestLineOf = (hit: Hit): MatchingLine | undefined => hit.matching_lines?.content?.best;

export const listingOf = (hit: Hit): Listing => hit.matching_lines?.content ?? { lines: [] };

/** `options` are those of `matching_lines`. Undefined if the query does not find this file. */
export async function listLines(
  api: Api,
  index: SourceIndex,
  file: FileAddress,
  line: string,
  options: object,
  signal: AbortSignal,
): Promise<Listing | undefined> {
  const query = { bool: { must: codeQuery(line), filter: fileFilter(file) } };
  const { hits } = await api.search(index.target, { query, size: 1, _source: false, matching_lines: options }, signal);
  return hits.hits.length > 0 ? listingOf(hits.hits[0]) : undefined;
}
