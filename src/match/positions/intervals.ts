/**
 * Operators that give minimal intervals: those with no other match inside them. They are the lazy algorithms of Boldi
 * and Vigna, "Efficient optimally lazy algorithms for minimal-interval semantics", with gaps counted as Lucene does.
 */
import { DONE, PositionIterator, type Steps } from './iterator.ts';
import { IteratorHeap } from './iterator-heap.ts';

export class AnyInterval extends PositionIterator {
  private readonly heap = new IteratorHeap((a, b) => a.end < b.end || (a.end === b.end && a.start >= b.start));

  protected advance(isFirst: boolean): boolean {
    const { heap, start, end } = this;
    if (isFirst) heap.fill(this.parts);
    while (heap.size > 0 && heap.top.start <= start && end <= heap.top.end) {
      if (heap.top.next()) heap.reorder();
      else heap.pop();
    }
    return heap.size > 0 && this.standAt(heap.top);
  }
}

/** Each part starts just after the one before it ends. */
export class AdjacentIntervals extends PositionIterator {
  protected advance(): boolean {
    const { parts } = this;
    const [first] = parts;
    while (first.next()) {
      let at = 1;
      for (; at < parts.length; at++) {
        const wanted = parts[at - 1].end + 1;
        if (!parts[at].seek(wanted)) return false;
        if (parts[at].start !== wanted) break;
      }
      this.steps.add(at);
      if (at < parts.length) continue;
      this.start = first.start;
      this.end = parts[at - 1].end;
      return true;
    }
    return false;
  }
}

export class OrderedIntervals extends PositionIterator {
  /** So many of the first parts are known to stand in order. */
  private inOrder = 1;

  protected advance(isFirst: boolean): boolean {
    const { parts } = this;
    const [first] = parts;
    const last = parts[parts.length - 1];
    if (isFirst) {
      first.next();
      this.inOrder = 1;
    }
    if (!this.putInOrder(DONE)) return false;
    // The first part moves on for as long as the others still fit before the same last one.
    do {
      this.steps.add(parts.length);
      this.start = first.start;
      this.end = last.end;
      this.gaps = this.width;
      for (const part of parts) this.gaps -= part.width;
      this.inOrder = 1;
    } while (first.next() && this.putInOrder(last.start));
    return true;
  }

  /** Moves each part past the one before it. Gives up where a part would have to reach `limit`. */
  private putInOrder(limit: number): boolean {
    const { parts } = this;
    for (; ; this.inOrder++) {
      const reached = parts[this.inOrder - 1].end;
      if (reached >= limit) return false;
      if (this.inOrder === parts.length) return true;
      const part = parts[this.inOrder];
      if (limit !== DONE && part.start > reached) return true;
      do {
        if (part.end >= limit || !part.next()) return false;
      } while (part.start <= reached);
    }
  }
}

/** The parts may overlap. */
export class UnorderedIntervals extends PositionIterator {
  private readonly heap = new IteratorHeap((a, b) => a.start < b.start || (a.start === b.start && a.end >= b.end));
  /** The furthest end that a part has had, and the sum of the parts' widths. */
  private reach = -1;
  private filled = 0;

  protected advance(isFirst: boolean): boolean {
    const { heap, parts } = this;
    if (isFirst) {
      heap.fill(parts);
      this.reach = parts.reduce((reach, { end }) => Math.max(reach, end), -1);
      this.filled = parts.reduce((sum, { width }) => sum + width, 0);
    }
    if (heap.size < parts.length) return false;
    while (heap.top.start === this.start) if (!this.moveHindmost()) return false;
    do {
      this.start = heap.top.start;
      this.end = this.reach;
      this.gaps = this.width - this.filled;
    } while (heap.top.end !== this.end && this.moveHindmost() && this.reach === this.end);
    return true;
  }

  private moveHindmost(): boolean {
    const part = this.heap.pop();
    this.filled -= part.width;
    if (!part.next()) return false;
    this.heap.push(part);
    this.filled += part.width;
    this.reach = Math.max(this.reach, part.end);
    return true;
  }
}

/** From each match of the part to the one that is `times - 1` later. */
export class RepeatedInterval extends PositionIterator {
  /** Rings, with the part's latest matches. */
  private readonly starts: number[] = [];
  private readonly widths: number[] = [];
  private seen = 0;
  private filled = 0;

  constructor(
    parts: readonly PositionIterator[],
    private readonly times: number,
    steps: Steps,
  ) {
    super(parts, steps);
  }

  override get width(): number {
    return this.filled;
  }

  protected advance(isFirst: boolean): boolean {
    const { starts, widths, times } = this;
    const [part] = this.parts;
    if (isFirst) {
      this.seen = 0;
      this.filled = 0;
    }
    do {
      if (!part.next()) return false;
      const slot = this.seen++ % times;
      if (this.seen > times) this.filled -= widths[slot];
      starts[slot] = part.start;
      // Lucene subtracts this way round, so a repeated match of several positions counts as having gaps.
      widths[slot] = part.start - part.end + 1;
      this.filled += widths[slot];
    } while (this.seen < times);
    this.start = starts[this.seen % times];
    this.end = part.end;
    this.gaps = this.end - this.start + 1 - this.filled;
    return true;
  }
}

export class PaddedInterval extends PositionIterator {
  constructor(
    parts: readonly PositionIterator[],
    private readonly before: number,
    steps: Steps,
  ) {
    super(parts, steps);
  }

  protected advance(): boolean {
    const [part] = this.parts;
    if (!part.next()) return false;
    this.standAt(part);
    this.start = Math.max(0, part.start - this.before);
    return true;
  }
}
