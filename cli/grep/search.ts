/**
 * The files and lines that match in one commit, in index order.
 *
 * Most searches fit one answer, so that is tried first. Any other starts again in a point in time, and takes turns: a
 * page of the files that match, then the lines of those that are wanted. Each request begins where the one before
 * ended, also inside a long file or a long line.
 */
import type { SkerryError } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import { type Client, completeSearch } from '../client/api.ts';
import { type FileHit, fieldsToFetch, fileOf, filesQuery, type IndexedFile } from './files/file.ts';
import type { Layout } from './files/layout.ts';
import type { Selection } from './files/selection.ts';
import { isSelected, type Line, type LinePage } from './output/results.ts';

export interface Question {
  readonly layout: Layout;
  readonly selection: Selection;
  /** What a file must match besides. */
  readonly query: JsonObject;
  /** The query whose lines are listed, and the options of `matching_lines`. Undefined if the files are enough. */
  readonly lines?: { readonly query: JsonObject; readonly options: JsonObject };
  /** No more lines of a file are needed, and no more files. */
  readonly mostLines: number;
  readonly mostFiles: number;
  /** Whether a line's thousandth match may not be taken for its last. */
  readonly needsEveryMatch: boolean;
}

interface Listing {
  readonly lines: Line[];
  readonly next?: JsonObject;
  readonly bytes?: number;
}

interface Hit extends FileHit {
  readonly sort: Json[];
  readonly matching_lines?: Record<string, Listing>;
}

interface Found {
  readonly hits: Hit[];
  /** How many were searched. */
  readonly indexes: number;
}

/** The first page is small, so that output begins at once. */
const FIRST_PAGE = 100;
const LARGEST_PAGE = 400;
const FILES_PER_LISTING = 50;
const UNLIMITED = 2 ** 31 - 1;
/** `matching_lines` gives no more for a line at a time. */
const MATCHES_PER_LINE = 1000;

const IN_INDEX_ORDER = { sort: ['_doc'], _source: false, track_total_hits: false };

const filesRequest = ({ layout, selection, query, lines }: Question): JsonObject => ({
  // An optional clause is not run by a search that does not score, but its lines are listed.
  query: {
    bool: { filter: [...selection.filters, query], should: lines && lines.query !== query ? [lines.query] : [] },
  },
  ...fieldsToFetch(layout),
});

const listingOptions = ({ lines, mostLines }: Question): JsonObject => ({
  max_lines: Math.min(mostLines, UNLIMITED),
  max_line_length: UNLIMITED,
  ...lines?.options,
});

const firstRequest = (question: Question) => ({
  ...filesRequest(question),
  size: Math.min(question.lines ? FILES_PER_LISTING : FIRST_PAGE, question.mostFiles),
  ...(question.lines && { matching_lines: listingOptions(question) }),
});

const listingOf = (hit: Hit | undefined): Listing | undefined => Object.values(hit?.matching_lines ?? {}).at(0);

export class GrepSearch {
  private readonly indexPath: string;
  private pointInTime: Json | undefined;
  private attempted: { readonly request: string; readonly found: Found } | undefined;

  constructor(
    private readonly client: Client,
    name: string,
  ) {
    this.indexPath = `/${encodeURIComponent(name)}`;
  }

  /**
   * Sends the first request in a `guarded` form, which has the same answer or is refused. The answer is kept, in case
   * `pages` is then asked the same question.
   */
  async attempt(question: Question, guarded: Question): Promise<Found | undefined> {
    try {
      const found = await this.search(`${this.indexPath}/_search`, firstRequest(guarded));
      this.attempted = { request: JSON.stringify(firstRequest(question)), found };
      return found;
    } catch (error) {
      if ((error as SkerryError).status === 400) return undefined;
      throw error;
    }
  }

  /** A file without lines to show has one empty page. */
  async *pages(question: Question): AsyncGenerator<LinePage> {
    const whole = await this.inOneAnswer(question);
    if (whole) return yield* whole;
    this.pointInTime ??= (await this.client('POST', `${this.indexPath}/_pit?keep_alive=1h`)).id;
    for await (const files of this.files(question)) {
      for (let at = 0; at < files.length; at += FILES_PER_LISTING) {
        const batch = files.slice(at, at + FILES_PER_LISTING);
        const listings = question.lines ? await this.listings(batch, question, {}) : [];
        for (const [place, file] of batch.entries()) yield* this.pagesOf(file, listings[place], question);
      }
    }
  }

  /** Undefined if more is needed, which must then all come from one commit. */
  private async inOneAnswer(question: Question): Promise<LinePage[] | undefined> {
    const { layout, selection, mostFiles, mostLines } = question;
    const request = firstRequest(question);
    const known = this.attempted?.request === JSON.stringify(request) ? this.attempted.found : undefined;
    const { hits } = known ?? (await this.search(`${this.indexPath}/_search`, request));
    const pages: LinePage[] = [];
    for (const hit of hits) {
      const file = fileOf(hit, layout);
      const { lines = [], next, bytes } = listingOf(hit) ?? {};
      if (!selection.has(file)) continue;
      if (next && lines.filter(isSelected).length < mostLines) return undefined;
      if (question.needsEveryMatch && lines.some(({ matches }) => matches.length >= MATCHES_PER_LINE)) return undefined;
      pages.push({ file, lines, isLast: true, bytes });
    }
    const found = question.lines ? pages.filter(({ lines }) => lines.length > 0) : pages;
    return hits.length < request.size || found.length >= mostFiles ? pages : undefined;
  }

  private async *files(question: Question): AsyncGenerator<IndexedFile[]> {
    const { layout, selection } = question;
    let after: { search_after: Json[] } | undefined;
    for (let size = FIRST_PAGE; ; size = LARGEST_PAGE) {
      const hits = await this.pinnedHits({ ...filesRequest(question), size, ...after });
      yield hits.map((hit) => fileOf(hit, layout)).filter(selection.has);
      if (hits.length < size) return;
      after = { search_after: hits[size - 1].sort };
    }
  }

  private async *pagesOf(file: IndexedFile, first: Listing | undefined, question: Question): AsyncGenerator<LinePage> {
    let wanted = question.mostLines;
    for (let listing = first; ; ) {
      const { lines = [], next, bytes } = listing ?? {};
      if (question.needsEveryMatch) for (const line of lines) await this.addLaterMatches(file, line, question);
      wanted -= lines.filter(isSelected).length;
      const isLast = !next || wanted <= 0;
      yield { file, lines, isLast, bytes };
      if (isLast) return;
      [listing] = await this.listings([file], question, { ...next, max_lines: Math.min(wanted, UNLIMITED) });
    }
  }

  private async addLaterMatches(file: IndexedFile, line: Line, question: Question): Promise<void> {
    const alone = {
      from_value: line.value ?? 0,
      from_line: line.number,
      max_lines: 1,
      invert: false,
      context_after: 0,
    };
    for (let latest = line.matches; latest.length === MATCHES_PER_LINE; ) {
      const [listing] = await this.listings([file], question, { ...alone, from_match: line.matches.length });
      latest = listing?.lines.find(({ number }) => number === line.number)?.matches ?? [];
      line.matches.push(...latest);
    }
  }

  private async listings(files: readonly IndexedFile[], question: Question, options: JsonObject) {
    const hits = await this.pinnedHits({
      query: { bool: { filter: filesQuery(files), should: question.lines?.query ?? [] } },
      size: files.length,
      matching_lines: { ...listingOptions(question), ...options },
    });
    return files.map(({ index, id }) => listingOf(hits.find(({ _index, _id }) => _index === index && _id === id)));
  }

  private async pinnedHits(body: JsonObject): Promise<Hit[]> {
    return (await this.search('/_search', { pit: { id: this.pointInTime as Json }, ...body })).hits;
  }

  private async search(path: string, body: JsonObject): Promise<Found> {
    const response = await completeSearch(this.client, path, { ...IN_INDEX_ORDER, ...body });
    const { hits, _shards } = response as unknown as { hits: { hits: Hit[] }; _shards: { total: number } };
    return { hits: hits.hits, indexes: _shards.total };
  }
}
