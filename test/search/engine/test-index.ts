/** Segments in memory, and the query phase run over them as a search runs it. */

import { UNMETERED } from '../../../base/meter.ts';
import { SegmentBuilder } from '../../../indexer/build/segment-builder.ts';
import { parseIndexDefinition, Schema } from '../../../schema/schema.ts';
import { deleteDocuments } from '../../../segments/deletions.ts';
import { Fetcher } from '../../../segments/io/fetcher.ts';
import { FIRST_FORMAT } from '../../../segments/io/format.ts';
import { PieceCache } from '../../../segments/io/piece-cache.ts';
import { Segment } from '../../../segments/segment.ts';
import { MemoryStore } from '../../../segments/store/memory-store.ts';
import { Budget } from '../../../src/budget/budget.ts';
import { MemoryAccount } from '../../../src/budget/memory-account.ts';
import { BY_RELEVANCE } from '../../../src/rank/sort.ts';
import { isPaused } from '../../../src/search/phases/partial-result.ts';
import { AS_ONLY_GROUP, queryPhase } from '../../../src/search/phases/query.ts';
import { decodeState, encodeState } from '../../../src/state/codec.ts';
import { FilterHistory } from '../../../src/state/filter-history.ts';
import { SearchState } from '../../../src/state/search-state.ts';
import { SegmentStatistics } from '../../../src/statistics/segment-statistics.ts';

let objects = 0;

export class TestIndex {
  readonly store = new MemoryStore();
  readonly cache = new PieceCache(64 * 2 ** 20);
  readonly segments = [];
  private readonly schema;
  private readonly filterHistory = new FilterHistory();
  /** Which document each place in the index is. */
  private readonly orders = new Map();
  private rows = 0;

  constructor(mappings) {
    this.schema = new Schema(parseIndexDefinition({ mappings }));
  }

  /** A new segment begins at each of `cuts`. */
  static async of(mappings, sources, { cuts = [], isDeleted = (_order) => false } = {}) {
    const index = new TestIndex(mappings);
    for (const [at, start] of [0, ...cuts].entries()) await index.addSegment(sources.slice(start, cuts[at]), isDeleted);
    return index;
  }

  /** A request's view of the index. `checkpoints` are where an earlier one paused. */
  async open({ ms = 60_000, cache = this.cache, reusesResults = false } = {}, checkpoints = undefined) {
    const budget = new Budget(ms);
    const fetcher = new Fetcher(this.store, cache, budget);
    const filterHistory = reusesResults ? this.filterHistory : undefined;
    const state = new SearchState(
      { budget, fetcher, filterHistory, memory: unlimitedMemory() },
      { query: checkpoints },
    );
    return { state, fetcher, segments: await Promise.all(this.segments.map((entry) => Segment.open(entry, fetcher))) };
  }

  /**
   * Runs the query phase on a plan, through text and to the end, as continuations do. `options` are those of `open`, or
   * a function that gives them for each request.
   */
  async search(query, { size = 10, sort = BY_RELEVANCE, countUpTo = Number.POSITIVE_INFINITY } = {}, options = {}) {
    const request = { hits: { size, needsScores: sort === BY_RELEVANCE } };
    const search = { request, order: { sort, trackScores: false }, capacity: size, countUpTo, aggregations: {} };
    const spent = [];
    for (let result; ; ) {
      const limits = typeof options === 'function' ? options(spent.length) : options;
      const { state, fetcher, segments } = await this.open(limits, result?.checkpoints);
      const leaves = this.leavesOf(segments, state, query);
      const group = { earlier: result?.soFar, keeping: AS_ONLY_GROUP };
      const text = encodeState(await queryPhase({ ...search, state }, leaves, group));
      result = decodeState(text);
      spent.push(state.budget.spent);
      if (isPaused(result)) continue;
      const { ranking, total } = result.findings;
      const hits = ranking.hits.map(({ place, keys }) => [this.orders.get(place), keys[0]]);
      return { answer: { total: Math.min(total, countUpTo + 1), hits }, spent, reads: fetcher.stats };
    }
  }

  private leavesOf(segments, state, query) {
    const index = { name: 'test', schema: this.schema, statistics: new SegmentStatistics('test', segments, state) };
    let next = 0;
    return segments.map((segment) => {
      next += segment.rows;
      return { index, segment, state, query, position: next - segment.rows };
    });
  }

  private async addSegment(sources, isDeleted) {
    const builder = new SegmentBuilder([]);
    const deleted = [];
    for (const source of sources) {
      const order = this.orders.size;
      const { document } = this.schema.parseDocument(String(order), source);
      const row = builder.add({ ...document, source: undefined }, { version: 1, sequence: order, hash: 0 });
      this.orders.set(this.rows + row, order);
      if (isDeleted(order)) deleted.push(row);
    }
    const key = `segment-${objects++}`;
    const writer = this.store.create(key);
    const entry = { ...(await builder.finish(writer, FIRST_FORMAT)), key, sequenceBase: 0 };
    await writer.finish();
    if (deleted.length > 0) {
      const segment = await Segment.open(entry, new Fetcher(this.store, this.cache, UNMETERED));
      const { bytes, rows, documents } = await deleteDocuments(segment, deleted);
      entry.deletions = { key: `${key}-deletions`, size: bytes.length, rows, documents };
      await this.store.replace(entry.deletions.key, bytes, undefined);
    }
    this.rows += entry.rows;
    this.segments.push(entry);
  }
}

export const unlimitedMemory = () => new MemoryAccount({ claim() {}, giveBack() {} });
