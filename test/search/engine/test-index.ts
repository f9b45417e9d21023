/** Segments in memory, and the query phase run over them as a search runs it. */

import { UNMETERED } from '../../../base/meter.ts';
import { SegmentBuilder } from '../../../indexer/build/segment-builder.ts';
import { parseIndexDefinition, Schema } from '../../../schema/schema.ts';
import { deleteDocuments } from '../../../segments/deletions.ts';
import { Fetcher } from '../../../segments/io/fetcher.ts';
import { PieceCache } from '../../../segments/io/piece-cache.ts';
import { Segment } from '../../../segments/segment.ts';
import { MemoryStore } from '../../../segments/store/memory-store.ts';
import { Budget } from '../../../src/budget/budget.ts';
import { BY_RELEVANCE } from '../../../src/rank/sort.ts';
import { placeOf, TopHits } from '../../../src/rank/top-hits.ts';
import { runQueryPhase, startingProgress } from '../../../src/search/phases/query-phase.ts';
import { restoreTopHits, saveTopHits } from '../../../src/search/tokens/continuation.ts';
import { IndexReader } from '../../../src/statistics/index-reader.ts';

let objects = 0;

export class TestIndex {
  readonly store = new MemoryStore();
  readonly cache = new PieceCache(64 * 2 ** 20);
  readonly segments = [];
  private readonly schema;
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

  async open({ ms = 60_000, cache = this.cache, reusesResults = false } = {}) {
    const budget = new Budget(ms);
    const commit = { name: 'test', schema: this.schema, segments: this.segments };
    return IndexReader.open(commit, new Fetcher(this.store, cache, budget), budget, reusesResults);
  }

  /** Follows continuations to the end. `options` are those of `open`, or a function that gives them for each request. */
  async search(query, { size = 10, sort = BY_RELEVANCE, countUpTo = Number.POSITIVE_INFINITY } = {}, options = {}) {
    let carried = JSON.stringify({ progress: startingProgress(), top: saveTopHits(new TopHits({}, 0)) });
    const spent = [];
    for (;;) {
      const index = await this.open(typeof options === 'function' ? options(spent.length) : options);
      const leaves = leavesOf(index, query);
      const state = JSON.parse(carried);
      const top = new TopHits({ sort, trackScores: false }, size);
      restoreTopHits(top, state.top, leaves);
      const job = { scoring: sort === BY_RELEVANCE, countUpTo, top: size > 0 ? top : undefined };
      const isComplete = await runQueryPhase(leaves, job, state.progress);
      spent.push(index.budget.spent);
      carried = JSON.stringify({ progress: state.progress, top: saveTopHits(top) });
      if (!isComplete) continue;
      const hits = top.hits.map((hit) => [this.orders.get(placeOf(hit)), hit.keys[0]]);
      return {
        answer: { total: Math.min(state.progress.total, countUpTo + 1), hits },
        spent,
        reads: index.fetcher.stats,
      };
    }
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
    const entry = { ...(await builder.finish(writer)), key, sequenceBase: 0 };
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

function leavesOf(index, query) {
  let next = 0;
  return index.segments.map((segment) => {
    next += segment.rows;
    return { index, segment, scoring: true, boost: 1, query, position: next - segment.rows };
  });
}
