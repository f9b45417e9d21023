/**
 * Streams all the matches of one commit, in index order: first a page of the documents that match, and then the
 * lines of those that are wanted. Each request begins where the one before ended, also inside a long document.
 */
import type { Json, JsonObject } from '../../base/json.ts';
import { type Client, completeSearch } from '../client/client.ts';

export interface MatchingFile {
  readonly index: string;
  readonly id: string;
  readonly path: string;
}

export interface Line {
  readonly number: number;
  readonly text: string;
  /** Empty for a line of context. */
  readonly matches: readonly { readonly start: number; readonly end: number }[];
  readonly value?: number;
}

/** Some of one file's lines. */
interface LinePage {
  readonly file: MatchingFile;
  readonly lines: readonly Line[];
  readonly isLast: boolean;
}

interface Hit {
  readonly _index: string;
  readonly _id: string;
  readonly sort: Json[];
  readonly fields?: Record<string, Json[]>;
  readonly matching_lines?: Record<string, { readonly lines: Line[]; readonly next?: JsonObject }>;
}

/** The first page is small, so that output begins at once. */
const FIRST_PAGE = 100;
const LARGEST_PAGE = 400;
const FILES_PER_LISTING = 50;
const UNLIMITED = 2 ** 31 - 1;

export class GrepSearch {
  private constructor(
    private readonly client: Client,
    private readonly pointInTime: Json,
    private readonly query: JsonObject,
    private readonly pathField: string,
  ) {}

  static async open(client: Client, name: string, clause: JsonObject, pathField: string): Promise<GrepSearch> {
    const { id } = await client('POST', `/${encodeURIComponent(name)}/_pit?keep_alive=1h`);
    return new GrepSearch(client, id, { source_regex: clause }, pathField);
  }

  async *files(): AsyncGenerator<MatchingFile[]> {
    const { query, pathField } = this;
    const fields = pathField === '_id' ? undefined : { fields: [pathField] };
    let after: { search_after: Json[] } | undefined;
    for (let size = FIRST_PAGE; ; size = LARGEST_PAGE) {
      const hits = await this.hits({ query, size, ...fields, ...after });
      yield hits.map(({ _index, _id, fields }) => ({
        index: _index,
        id: _id,
        path: String(fields?.[pathField]?.[0] ?? _id),
      }));
      if (hits.length < size) return;
      after = { search_after: hits[size - 1].sort };
    }
  }

  /** `options` are those of `matching_lines`. */
  async *lines(files: readonly MatchingFile[], options: JsonObject): AsyncGenerator<LinePage> {
    for (let at = 0; at < files.length; at += FILES_PER_LISTING) {
      const batch = files.slice(at, at + FILES_PER_LISTING);
      const listings = await this.listings(batch, options);
      for (const [place, file] of batch.entries()) {
        let listing = listings[place];
        while (listing?.next) {
          yield { file, lines: listing.lines, isLast: false };
          [listing] = await this.listings([file], { ...options, ...listing.next });
        }
        yield { file, lines: listing?.lines ?? [], isLast: true };
      }
    }
  }

  /** The files are known to match, so the pattern is an optional clause, which an unscored search does not run. */
  private async listings(files: readonly MatchingFile[], options: JsonObject) {
    const byIndex = [...new Set(files.map(({ index }) => index))].map((index): Json => {
      const values = files.filter((file) => file.index === index).map(({ id }) => id);
      return { bool: { filter: [{ term: { _index: index } }, { ids: { values } }] } };
    });
    const hits = await this.hits({
      query: { bool: { filter: { bool: { should: byIndex } }, should: this.query } },
      size: files.length,
      matching_lines: { max_lines: UNLIMITED, max_line_length: UNLIMITED, ...options },
    });
    return files.map(({ index, id }) => {
      const hit = hits.find(({ _index, _id }) => _index === index && _id === id);
      return Object.values(hit?.matching_lines ?? {}).at(0);
    });
  }

  private async hits(body: JsonObject): Promise<Hit[]> {
    const shared = { pit: { id: this.pointInTime }, sort: ['_doc'], _source: false, track_total_hits: false };
    const { hits } = await completeSearch(this.client, '/_search', { ...shared, ...body });
    return (hits as unknown as { hits: Hit[] }).hits;
  }
}
