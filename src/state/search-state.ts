import { byteKey } from '../../base/bytes/utf8.ts';
import { remembered } from '../../base/lazy.ts';
import type { Fetcher } from '../../segments/io/fetcher.ts';
import type { PieceCache } from '../../segments/io/piece-cache.ts';
import type { Segment } from '../../segments/segment.ts';
import type { TermDictionary } from '../../segments/terms/term-dictionary.ts';
import type { TermInfo } from '../../segments/terms/term-info.ts';
import type { Budget } from '../budget/budget.ts';
import type { MemoryAccount } from '../budget/memory-account.ts';
import type { FilterKeys } from '../plan/filter-key.ts';
import { Checkpoints, type SavedCheckpoints } from './checkpoints.ts';
import type { FilterHistory } from './filter-history.ts';
import { MatcherMemory } from './matcher-memory.ts';
import { PatternProgress } from './pattern-progress.ts';

/** What a search borrows from its request. */
export interface SearchResources {
  readonly budget: Budget;
  readonly memory: MemoryAccount;
  readonly fetcher: Fetcher;
  /** Undefined under `request_cache=false`: nothing that an earlier request worked out may then be used, or kept. */
  readonly filterHistory: FilterHistory | undefined;
}

/** Where an earlier request left each of the two phases that can pause. */
export interface Resumed {
  readonly statistics?: SavedCheckpoints;
  readonly query?: SavedCheckpoints;
}

/**
 * The one owner of all that changes while a search runs. Plans and statistics hold no part of it, and the searches
 * of one request share none. What must outlive the request is in the checkpoints; the rest can be worked out again.
 */
export class SearchState {
  readonly budget: Budget;
  readonly cache: PieceCache;
  readonly filterHistory: FilterHistory | undefined;
  /** For what the response shows, which is held until the request ends. */
  readonly responseMemory: MemoryAccount;
  /** For the search's own work. */
  readonly memory: MemoryAccount;
  readonly matcherMemory: MatcherMemory;
  readonly checkpoints: { readonly statistics: Checkpoints; readonly query: Checkpoints };
  readonly patterns: PatternProgress;
  /** A plan is opened in every segment, but named once. */
  readonly filterKeys: FilterKeys = new Map();
  /** Why a row could not be scored: see `match/batches/unscorable.ts`. */
  scoringFailure: Error | undefined;
  private readonly lookups = new Map<TermDictionary, Map<string, Promise<TermInfo | undefined>>>();

  constructor({ budget, memory, fetcher, filterHistory }: SearchResources, resumed: Resumed = {}) {
    this.budget = budget;
    this.cache = fetcher.cache;
    this.filterHistory = filterHistory;
    this.responseMemory = memory;
    this.memory = memory.scope();
    this.matcherMemory = new MatcherMemory(this.memory);
    this.checkpoints = { statistics: new Checkpoints(resumed.statistics), query: new Checkpoints(resumed.query) };
    this.patterns = new PatternProgress(this.checkpoints.query);
  }

  /** A term's entry in one segment. Statistics and matchers both want it, and it is looked up once. */
  lookUp(segment: Segment, field: string, term: Uint8Array): Promise<TermInfo | undefined> | undefined {
    const dictionary = segment.terms(field);
    if (dictionary === undefined) return undefined;
    const known = remembered(this.lookups, dictionary, () => new Map());
    return remembered(known, byteKey(term), () => dictionary.lookup(term));
  }
}

/** Runs a search with a state of its own, and gives back its memory however it ends. */
export async function withSearchState<Result>(
  resources: SearchResources,
  resumed: Resumed,
  search: (state: SearchState) => Promise<Result>,
): Promise<Result> {
  const state = new SearchState(resources, resumed);
  try {
    return await search(state);
  } finally {
    state.memory.release();
  }
}
