/** The files that one query has found so far, as data, which outlasts a visit to one of them. */

import { type Api, type Hit, RESULT_WINDOW, type SearchResponse, type Total } from '../../../common/api.ts';
import { type ListLines, listingOptions, MatchedLines } from '../../parts/matched-lines.ts';
import { FILE_FIELDS } from '../source/source-file.ts';
import { codeQuery, type FileAddress, listingOf, listLines, type SourceIndex } from '../source/source-index.ts';

const PAGE_SIZE = 20;

export interface FoundFile {
  readonly hit: Hit;
  readonly address: FileAddress;
  readonly list: ListLines;
  lines: MatchedLines;
}

export class FoundFiles {
  readonly files: FoundFile[] = [];
  total: Total | undefined;
  private from = 0;

  constructor(
    private readonly api: Api,
    private readonly index: SourceIndex,
    readonly line: string,
    private readonly context: number,
  ) {}

  get hasMore(): boolean {
    return this.from < Math.min(this.total?.value ?? 0, RESULT_WINDOW);
  }

  /** Whether there are files that no page can reach. */
  get isCut(): boolean {
    return this.from >= RESULT_WINDOW && (this.total?.relation === 'gte' || (this.total?.value ?? 0) > RESULT_WINDOW);
  }

  request(): object {
    const { line, from, context } = this;
    return {
      query: codeQuery(line),
      from,
      size: PAGE_SIZE,
      _source: FILE_FIELDS,
      matching_lines: { ...listingOptions(context), best: true },
    };
  }

  /** Takes the answer to `request`. A write between two pages can repeat a file. */
  add({ hits }: SearchResponse): void {
    const isKnown = ({ _index, _id }: Hit) => this.files.some(({ hit }) => hit._index === _index && hit._id === _id);
    const added = hits.hits.filter((hit) => !isKnown(hit)).map((hit) => this.fileOf(hit));
    this.files.push(...added);
    this.from += PAGE_SIZE;
    this.total = hits.total;
  }

  async fetchMore(signal: AbortSignal): Promise<void> {
    this.add(await this.api.search(this.index.target, this.request(), signal));
  }

  private fileOf(hit: Hit): FoundFile {
    const { api, index, line, context } = this;
    const address = { id: hit._id, index: index.isSeveral ? hit._index : undefined };
    const list: ListLines = (options, signal) => listLines(api, index, address, line, options, signal);
    return { hit, address, list, lines: new MatchedLines(listingOf(hit), context) };
  }
}
