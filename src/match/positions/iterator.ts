import type { IntList } from '../../../base/bytes/int-list.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';

/** The start and end of an iterator that has no further match. It lies after every position. */
export const DONE = Number.POSITIVE_INFINITY;

const STEPS_PER_REPORT = 4096;

/** Counts the work of a tree of iterators as it is done, since one document may be more than a request can afford. */
export class Steps {
  private unreported = 0;
  private isFresh = false;

  constructor(private readonly meter: Meter) {}

  add(steps: number): void {
    this.unreported += steps;
    if (this.unreported >= STEPS_PER_REPORT) this.report();
  }

  report(): void {
    this.meter.spend(this.unreported * COST.interpreterStep);
    this.unreported = 0;
    this.isFresh = true;
  }

  /** Whether the meter has been told of work since this was last asked, and so is worth another look. */
  hasReported(): boolean {
    const { isFresh } = this;
    this.isFresh = false;
    return isFresh;
  }
}

/** `nth` counts the word's positions in the document, from 0. */
export type TakeWord = (word: number, nth: number) => void;

/** The matches of a word or an operator in one document, from first to last. Never does I/O. */
export abstract class PositionIterator {
  /** The first and last position of the current match: -1 before the first match, and `DONE` after the last. */
  start = -1;
  end = -1;
  /** How many positions of the current match count against it. */
  gaps = 0;

  constructor(
    protected readonly parts: readonly PositionIterator[],
    protected readonly steps: Steps,
  ) {}

  /** The positions that the current match fills, as an enclosing operator counts them. */
  get width(): number {
    return this.end - this.start + 1;
  }

  /** Goes to before the first match of the document that the words now stand at. */
  restart(): void {
    this.steps.add(1);
    this.start = -1;
    this.end = -1;
    for (const part of this.parts) part.restart();
  }

  /** False if there is no further match. */
  next(): boolean {
    if (this.start === DONE) return false;
    this.steps.add(1);
    if (this.advance(this.start === -1)) return true;
    this.start = DONE;
    this.end = DONE;
    return false;
  }

  /** Moves to the first match that starts at `position` or later, which may be the current one. */
  seek(position: number): boolean {
    while (this.start < position) this.next();
    return this.start !== DONE;
  }

  /** Shows the words of the current match. Only for spans: the parts of an interval have moved on by then. */
  collect(take: TakeWord): void {
    this.steps.add(1);
    for (const part of this.parts) part.collect(take);
  }

  /** Sets `start`, `end` and `gaps` to those of the next match, or returns false. */
  protected abstract advance(isFirst: boolean): boolean;

  protected standAt({ start, end, gaps }: PositionIterator): true {
    this.start = start;
    this.end = end;
    this.gaps = gaps;
    return true;
  }
}

/** Gives a word's ascending positions in the current document. The list is not changed until the next document. */
export type ReadPositions = (word: number) => IntList;

export class WordIterator extends PositionIterator {
  private positions: IntList | undefined;
  private at = 0;

  constructor(
    private readonly word: number,
    private readonly isSet: boolean,
    private readonly read: ReadPositions,
    steps: Steps,
  ) {
    super([], steps);
  }

  override collect(take: TakeWord): void {
    take(this.word, this.at - 1);
  }

  protected advance(isFirst: boolean): boolean {
    if (isFirst) {
      this.positions = this.read(this.word);
      this.at = 0;
    }
    const { items, length } = this.positions as IntList;
    if (this.isSet) while (this.at < length && items[this.at] === this.start) this.at++;
    if (this.at === length) return false;
    this.start = items[this.at++];
    this.end = this.start;
    return true;
  }
}
