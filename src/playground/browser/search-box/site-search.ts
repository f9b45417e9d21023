/** Searches an index of `url`, `title`, `heading` and `content`, which is what `skerry index` makes of a site. */
import { Api, ApiError, type Hit, NoAnswerError, type SearchResponse } from '../common/api.ts';
import { DIMENSIONS, type Editions, readEditions } from './editions.ts';
import { FilterMenu } from './filter-menu.ts';
import type { MessageName, Say } from './messages.ts';
import { type Filter, searchRequest } from './request.ts';

/** Some of a search's hits. */
export interface Batch {
  readonly hits: readonly Hit[];
  /** Why they are not just what was typed. */
  readonly caveat: MessageName | undefined;
  /** Undefined after the last. */
  readonly next: ((signal: AbortSignal) => Promise<Batch>) | undefined;
}

const PATIENCE_MS = 10_000;
/** After this long, a search goes ahead without knowing the editions. */
const EDITIONS_WAIT_MS = 4000;

export class SiteSearch {
  readonly menus: readonly FilterMenu[];
  private editions: Promise<Editions> | undefined;
  private editionsKey: string | undefined;
  private lacksEditions = false;

  /** `settings` are the tag's attributes. They are read for each search, so that a page can renew its key. */
  constructor(
    private readonly base: string,
    private readonly index: string,
    private readonly settings: DOMStringMap,
    say: Say,
    private readonly onFilter: () => void,
  ) {
    this.menus = DIMENSIONS.map((dimension) => new FilterMenu(dimension, settings, say, onFilter));
  }

  /** Learns the editions ahead of the first search, or again if that failed. */
  prepare(): void {
    if (this.lacksEditions) this.editions = undefined;
    this.lacksEditions = false;
    void this.learn();
  }

  /** Whether the menus hide a part of the site. */
  get isNarrowed(): boolean {
    return this.menus.some((menu) => menu.isNarrowing);
  }

  widen(): void {
    for (const menu of this.menus) menu.chooseAll();
    this.onFilter();
  }

  async find(text: string, signal: AbortSignal): Promise<Batch> {
    const unknown = new Promise<Editions>((resolve) => setTimeout(resolve, EDITIONS_WAIT_MS, {}));
    const editions = await Promise.race([this.learn(), unknown]);
    signal.throwIfAborted();
    const filters = this.menus.flatMap((menu) => menu.update(editions));
    return this.batch(text, filters, 0, signal);
  }

  /** The language and the version of a hit, where they tell it from others. */
  badgesOf(hit: Hit): string[] {
    return this.menus.flatMap((menu) => menu.labelsOf(hit));
  }

  private learn(): Promise<Editions> {
    // Another key may see other documents.
    if (this.editionsKey !== this.settings.key) this.editions = undefined;
    this.editionsKey = this.settings.key;
    this.editions ??= readEditions(this.api, this.index).catch((error) => {
      console.warn(`Skerry: the languages and versions of "${this.index}" are not known. ${error.message}`);
      this.lacksEditions = true;
      return {};
    });
    return this.editions;
  }

  private async batch(text: string, filters: readonly Filter[], from: number, signal: AbortSignal): Promise<Batch> {
    const request = searchRequest(text, filters, from);
    const response = await this.api.search(this.index, request, signal);
    const { hits } = response.hits;
    const next = (signal: AbortSignal) => this.batch(text, filters, from + hits.length, signal);
    return { hits, caveat: caveatOf(response), next: hits.length === request.size ? next : undefined };
  }

  private get api(): Api {
    return new Api(this.base, this.settings.key, PATIENCE_MS);
  }
}

function caveatOf({ instant }: SearchResponse): MessageName | undefined {
  if (instant?.missing_words) return 'missingWords';
  return instant?.typos ? 'typos' : undefined;
}

/** What a visitor can do about a failure. Its cause is for the site's owner. */
export function adviceFor(error: Error): MessageName {
  if (error instanceof NoAnswerError) return 'noAnswer';
  const status = error instanceof ApiError && error.status;
  if (status === 401 || status === 403) return 'denied';
  return status === 429 ? 'busy' : 'failed';
}
