/** `skerry cat`: the text of the one file that a path stands for. */
import { illegalArgument } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import { valuesAt } from '../../schema/fields/source-paths.ts';
import { type Client, completeSearch } from '../client/api.ts';
import {
  type FileHit,
  fieldsToFetch,
  fileOf,
  filesQuery,
  type IndexedFile,
  PATH_STYLES,
  shownPath,
} from '../grep/files/file.ts';
import { type AskedFields, type Layout, readLayout } from '../grep/files/layout.ts';
import { EVERY_FILE, select } from '../grep/files/selection.ts';

/** From 1, and inclusive. */
interface LineRange {
  readonly first: number;
  readonly last: number;
}

export interface CatOptions extends AskedFields {
  readonly lines?: LineRange;
  readonly repo?: string;
}

type Hit = FileHit & { readonly _source?: JsonObject };

/** More files than this with one of the possible paths are too many to choose from. */
const MOST_CANDIDATES = 1000;
const MOST_LISTED = 20;

export function readRange(text: string): LineRange | undefined {
  const [, from, dash, to] = /^(\d+)([-:,]?)(\d*)$/.exec(text) ?? [];
  const [first, last] = [Number(from), dash ? Number(to || Infinity) : Number(from)];
  return first >= 1 && first <= last ? { first, last } : undefined;
}

export async function cat(client: Client, name: string, given: string, options: CatOptions): Promise<string> {
  const layout = await readLayout(client, name, options);
  const search = async (query: JsonObject, rest: JsonObject): Promise<Hit[]> => {
    const body = { query, sort: ['_doc'], track_total_hits: false, ...rest };
    const { hits } = await completeSearch(client, `/${encodeURIComponent(name)}/_search`, body);
    return (hits as unknown as { hits: Hit[] }).hits;
  };
  const { filters } = select({ ...EVERY_FILE, repositories: options.repo === undefined ? [] : [options.repo] }, layout);
  for (const { path, lines } of readingsOf(given)) {
    const query = { bool: { filter: [...filters, candidateQuery(path, layout)] } };
    const hits = await search(query, { size: MOST_CANDIDATES, _source: false, ...fieldsToFetch(layout) });
    if (hits.length === MOST_CANDIDATES) throw illegalArgument(`Too many files may be '${path}'. Give --repo.`);
    const file = theOne(
      hits.map((hit) => fileOf(hit, layout)),
      path,
      layout,
    );
    if (file === undefined) continue;
    const [hit] = await search(filesQuery([file]), { _source: [layout.field] });
    const values = valuesAt(hit?._source, layout.field).filter((value) => value !== null);
    if (values.length === 0) throw illegalArgument(`'${path}' has no [${layout.field}] in its _source`);
    return linesOf(values.join('\n'), options.lines ?? lines, path);
  }
  throw illegalArgument(`[${name}] has no file '${given}'`);
}

/** A path may itself hold what looks like a line's number, so the whole is tried first. */
function readingsOf(given: string): { path: string; lines?: LineRange }[] {
  const [, path, range = ''] = /^(.+?):(\d+(?:-\d*)?)(?::|$)/s.exec(given) ?? [];
  const lines = readRange(range);
  return lines ? [{ path: given }, { path, lines }] : [{ path: given }];
}

/** What follows any `/` or `:` may be the id or the path, since the name of a repository or an index may come first. */
function candidateQuery(path: string, { pathField }: Layout): JsonObject {
  const values = [path, ...[...path.matchAll(/[/:]/g)].map(({ index }) => path.slice(index + 1))].filter(Boolean);
  return { bool: { should: [{ ids: { values } }, ...(pathField ? [{ terms: { [pathField]: values } }] : [])] } };
}

/** An id is taken before any other reading, so that each file has a name that is its alone. */
function theOne(candidates: readonly IndexedFile[], given: string, layout: Layout): IndexedFile | undefined {
  const spellings = [given, given.replace(/^\.\//, '')];
  const named = candidates.filter((file) =>
    PATH_STYLES.some((style) => spellings.includes(shownPath(file, style, layout))),
  );
  const byId = named.filter(({ name }) => name === given);
  const files = byId.length === 1 ? byId : named;
  if (files.length <= 1) return files[0];
  const names = files
    .slice(0, MOST_LISTED)
    .map((file) => shownPath(file, layout.hasSeveralIndexes ? 'index' : 'id', layout));
  const rest = files.length > MOST_LISTED ? [`and ${files.length - MOST_LISTED} more`] : [];
  throw illegalArgument([`'${given}' could be any of these:`, ...names, ...rest].join('\n  '));
}

function linesOf(text: string, range: LineRange | undefined, path: string): string {
  if (range === undefined) return text;
  const lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  if (range.first > lines.length)
    throw illegalArgument(`'${path}' has no line ${range.first}: its last is ${lines.length}`);
  return lines.slice(range.first - 1, range.last).join('');
}
