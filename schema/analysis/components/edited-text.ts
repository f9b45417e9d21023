import { lowerBound } from '../../../base/bytes/arrays.ts';
import { illegalArgument } from '../../../base/errors.ts';

/** Replacements may lengthen a text, and filters may be chained: this stops them short of a Worker's memory. */
const MAX_GROWTH = 16_000_000;

/** A text with parts replaced, from left to right, that can map its offsets back to the original's. */
export class EditedText {
  private edited = '';
  private copied = 0;
  /** From `offsets[i]` on, an offset in the original is `shifts[i]` greater. */
  private readonly offsets: number[] = [];
  private readonly shifts: number[] = [];

  constructor(private readonly original: string) {}

  get text(): string {
    return this.edited + this.original.slice(this.copied);
  }

  /** As in Lucene, the end of a replacement maps to the end of what it replaced, and any surplus to its last unit. */
  replace(start: number, end: number, replacement: string): void {
    this.edited += this.original.slice(this.copied, start);
    const surplusFrom = this.edited.length + end - start;
    this.edited += replacement;
    this.copied = end;
    if (this.edited.length - end > MAX_GROWTH) {
      throw illegalArgument(`A character filter adds more than ${MAX_GROWTH} characters to one value`);
    }
    if (replacement.length < end - start) this.mark(this.edited.length, end);
    for (let offset = surplusFrom; offset < this.edited.length; offset++) this.mark(offset, end - 1);
  }

  originalOffset(offset: number): number {
    const next = lowerBound(this.offsets, offset + 1);
    return next === 0 ? offset : Math.max(0, offset + this.shifts[next - 1]);
  }

  private mark(offset: number, originalOffset: number): void {
    this.offsets.push(offset);
    this.shifts.push(originalOffset - offset);
  }
}
