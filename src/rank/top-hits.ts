/**
 * The best hits of a search, of a `top_hits` bucket or of a document's inner hits:
 *
 *   const sorter = await openSorter(order, leaf);     once a segment, shared by any number of lists
 *   const collector = top.open(sorter);
 *   await collector.collect(hits);                    or, to deal one batch out to many lists,
 *   const keys = await sorter.read(hits);             and then collector.add(hits, keys, i)
 *   await collector.finish();
 *
 * Within a segment hits are ranked by numbers alone. Only its winners have their terms looked up.
 */
import { COST } from '../../base/costs.ts';
import { Matches, NO_FLOOR } from '../match/batches/matcher.ts';
import type { RowRange } from '../match/batches/window.ts';
import { HitHeap } from './hit-heap.ts';
import { BY_RELEVANCE } from './sort.ts';
import { compareKeys, type Keys, type SortKey } from './sort-key.ts';
import type { HitOrder, Sorter } from './sorter.ts';

export interface RankedHit {
  /** Its leaf's position, plus its row. */
  readonly place: number;
  readonly score: number;
  /** One for each sort clause, and then the group if hits are collapsed. */
  readonly keys: readonly SortKey[];
}

/** What a `TopHits` has found, as plain data. Those of disjoint rows merge, in any order. */
export interface Ranking {
  /** Best first. */
  readonly hits: readonly RankedHit[];
  /** The best score of all the hits seen, if the order tracks scores. */
  readonly trackedScore: number;
}

/** A floor that lets `score` itself through. Scores are 32-bit floats, so there is none in between. */
export const justBelow = (score: number): number => score - Math.abs(score) * 1e-9 - Number.MIN_VALUE;

export class TopHits implements Ranking {
  /** Best first, as of the last `finish`. */
  hits: readonly RankedHit[] = [];
  trackedScore = Number.NEGATIVE_INFINITY;

  constructor(
    readonly order: HitOrder,
    readonly capacity: number,
  ) {}

  /** The rankings must be of the same order and capacity. */
  static of(order: HitOrder, capacity: number, rankings: readonly Ranking[]): TopHits {
    const top = new TopHits(order, capacity);
    for (const { trackedScore } of rankings) top.trackedScore = Math.max(top.trackedScore, trackedScore);
    if (rankings.length === 1) top.hits = rankings[0].hits;
    else if (rankings.length > 1) top.merge(rankings.flatMap(({ hits }) => hits));
    return top;
  }

  get ranking(): Ranking {
    return { hits: this.hits, trackedScore: this.trackedScore };
  }

  get maxScore(): number | undefined {
    if (this.order.sort === BY_RELEVANCE) return this.hits[0]?.score;
    return Number.isFinite(this.trackedScore) ? this.trackedScore : undefined;
  }

  /** Segments must come in index order, each finished before the next is opened. */
  open(sorter: Sorter): SegmentCollector {
    return new SegmentCollector(this, sorter);
  }

  merge(more: readonly RankedHit[]): void {
    const { sort, collapse } = this.order;
    let all = [...this.hits, ...more].sort((a, b) => compareKeys(sort, a.keys, b.keys) || a.place - b.place);
    if (collapse !== undefined) {
      const seen = new Set<SortKey>();
      all = all.filter(({ keys }) => !seen.has(keys[sort.length]) && seen.add(keys[sort.length]));
    }
    this.hits = all.slice(0, this.capacity);
  }
}

/**
 * Gathers one segment's best hits for a `TopHits`.
 *
 * Invariant: a hit whose first key is worse than `limit` cannot be among the best, whatever is yet to come. Rows come
 * in index order, so a hit that ties on every key loses to one that is already there.
 */
export class SegmentCollector {
  private readonly heap: HitHeap;
  private readonly sign: number;
  private readonly tracksScores: boolean;
  private survivors: Matches | undefined;
  /** The worst first key that may still compete, times `sign`. */
  private limit = Number.POSITIVE_INFINITY;
  /** Whether a first key equal to `limit` is sure to lose. */
  private tiesLose = false;

  constructor(
    private readonly top: TopHits,
    private readonly sorter: Sorter,
  ) {
    const { sort, collapse, trackScores } = top.order;
    this.heap = new HitHeap(sort, top.capacity, collapse !== undefined);
    this.sign = sort[0].sign;
    this.tracksScores = trackScores && sort !== BY_RELEVANCE;
    const worst = top.hits[top.capacity - 1]?.keys[0];
    if (worst !== undefined && typeof worst !== 'string' && !sorter.readers[0].ordinals) this.tighten(worst);
  }

  /** Hits that score this or less cannot compete. */
  floor(): number {
    const [{ field }] = this.top.order.sort;
    if (field !== '_score' || this.sign > 0 || this.tracksScores) return NO_FLOOR;
    return this.tiesLose ? -this.limit : justBelow(-this.limit);
  }

  /** Rows before this one belong to earlier pages. */
  firstRow(): number {
    const [{ field }] = this.top.order.sort;
    const { after, leaf } = this.sorter;
    const pagesByRow = field === '_doc' && this.sign > 0 && !this.tracksScores;
    return pagesByRow && after ? Math.floor(Number(after[0])) - leaf.position : 0;
  }

  /** False if the window's keys show that none of its rows can compete. */
  wants(window: RowRange): boolean {
    const bounds = this.tracksScores ? undefined : this.sorter.readers[0].bounds?.(window);
    if (bounds === undefined) return true;
    const [best, worst] = this.sign > 0 ? [bounds.min, bounds.max] : [-bounds.max, -bounds.min];
    const { after } = this.sorter;
    return this.competes(best) && (after === undefined || worst >= this.sign * Number(after[0]));
  }

  async collect(hits: Matches): Promise<void> {
    const { readers, leaf } = this.sorter;
    const first = await readers[0].read(hits);
    leaf.state.budget.spend(hits.length * COST.arrayItem);
    if (readers.length === 1) return this.addAll(hits, [first]);
    const survivors = this.survivorsOf(hits, first.floats);
    if (survivors.length > 0) this.addAll(survivors, await this.sorter.read(survivors));
  }

  /** Offers `hits[at]`. Rows must come in ascending order. */
  add(hits: Matches, keys: readonly Keys[], at: number): void {
    if (this.tracksScores) this.top.trackedScore = Math.max(this.top.trackedScore, hits.scores[at]);
    if (this.top.capacity > 0 && this.competes(this.sign * keys[0].floats[at])) this.rank(hits, keys, at);
  }

  async finish(): Promise<void> {
    const { entries } = this.heap;
    if (entries.length === 0) return;
    const { leaf, readers } = this.sorter;
    const hits = entries.map(({ row, score, keys }) => ({
      place: leaf.position + row,
      score,
      keys: keys as SortKey[],
    }));
    if (readers.some((reader) => reader.ordinals)) {
      const lookUps = readers.map(async ({ ordinals }, at) => {
        leaf.state.budget.spend(2 * COST.call + (ordinals ? hits.length * COST.term : 0));
        const terms = (await ordinals?.toKeys(hits.map((hit) => Number(hit.keys[at])))) ?? [];
        for (const [hit, term] of terms.entries()) hits[hit].keys[at] = term;
      });
      await Promise.all(lookUps);
    }
    this.top.merge(hits);
  }

  private competes(signedKey: number): boolean {
    return signedKey < this.limit || (signedKey === this.limit && !this.tiesLose);
  }

  private addAll(hits: Matches, keys: readonly Keys[]): void {
    const { floats } = keys[0];
    const { sign } = this;
    if (this.tracksScores) this.trackScores(hits);
    const bound = this.boundFromEnd(floats, hits.length);
    for (let at = 0; at < hits.length; at++) {
      const key = sign * floats[at];
      if (this.competes(key) && key <= bound) this.rank(hits, keys, at);
    }
  }

  /**
   * The worst first key of the last hits, if those would fill the list by themselves. When the newest of a log are
   * wanted, every hit beats all before it, and would otherwise pass through the heap.
   */
  private boundFromEnd(floats: Float64Array, length: number): number {
    const { capacity, order } = this.top;
    if (order.collapse !== undefined || capacity === 0 || length < 2 * capacity) return Number.POSITIVE_INFINITY;
    if (typeof this.sorter.after?.[0] === 'string') return Number.POSITIVE_INFINITY;
    const start = this.sorter.after ? this.sign * Number(this.sorter.after[0]) : Number.NaN;
    let bound = Number.NEGATIVE_INFINITY;
    for (let at = length - capacity; at < length; at++) {
      const key = this.sign * floats[at];
      if (key <= start || Number.isNaN(key)) return Number.POSITIVE_INFINITY;
      if (key > bound) bound = key;
    }
    return bound;
  }

  /** Those whose first key competes, so that the other keys are read for few rows. */
  private survivorsOf(hits: Matches, floats: Float64Array): Matches {
    if (this.tracksScores) this.trackScores(hits);
    this.survivors ??= new Matches();
    const survivors = this.survivors.reset(hits.length);
    for (let at = 0; at < hits.length; at++) {
      if (this.competes(this.sign * floats[at])) survivors.push(hits.rows[at], hits.scores[at]);
    }
    return survivors;
  }

  private trackScores({ scores, length }: Matches): void {
    for (let at = 0; at < length; at++) if (scores[at] > this.top.trackedScore) this.top.trackedScore = scores[at];
  }

  private rank(hits: Matches, keys: readonly Keys[], at: number): void {
    const { heap, sorter } = this;
    const { candidate } = heap;
    candidate.row = hits.rows[at];
    candidate.score = hits.scores[at];
    for (let key = 0; key < keys.length; key++) candidate.keys[key] = keys[key].exact(at);
    sorter.leaf.state.budget.spend(2 * COST.comparison);
    if (!sorter.isPastStart(candidate.keys, candidate.row) || !heap.offer()) return;
    if (heap.worst !== undefined) this.tighten(heap.worst.keys[0]);
  }

  private tighten(worst: SortKey): void {
    if (typeof worst === 'string') return;
    const signed = this.sign * Number(worst);
    if (signed > this.limit) return;
    this.limit = signed;
    this.tiesLose = this.top.order.sort.length === 1 && Math.abs(signed) <= Number.MAX_SAFE_INTEGER;
  }
}
