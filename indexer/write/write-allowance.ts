import { illegalArgument, SkerryError } from '../../base/errors.ts';
import type { AnalysisBounds } from '../build/document-tokens.ts';

/** Of analysis. The two together leave half of a paid Worker's 30 seconds for the rest of a commit. */
const MAX_DOCUMENT_NANOS = 5e9;
const MAX_COMMIT_NANOS = 10e9;

/** A segment is written out at this size, however much memory there is. */
const MOST_BUILT_BYTES = 64 << 20;
const MOST_LOADED_BYTES = 16 << 20;
const BYTES_PER_KEPT_CHARACTER = 2;

/**
 * What one commit of the write API may take. The size of a body bounds the work on most documents, but an analyzer
 * can multiply it. A document that is too much alone is refused; those that do not fit in the commit get a 429,
 * which makes clients send them again.
 */
export class WriteAllowance implements AnalysisBounds {
  readonly maxTokenBytes: number;
  /** Of stored documents, which are loaded some at a time. */
  readonly maxLoadedBytes: number;
  private spent = 0;
  private spentBefore = 0;
  private keptBytes = 0;
  private hasRefused = false;

  constructor(private readonly maxBytes: number) {
    this.maxTokenBytes = maxBytes / 4;
    this.maxLoadedBytes = Math.min(MOST_LOADED_BYTES, maxBytes / 12);
  }

  /** Once it is, it stays so: a document that was not loaded for that reason must be refused too. */
  get isSpent(): boolean {
    this.hasRefused ||= this.spent > MAX_COMMIT_NANOS || this.keptBytes > this.maxBytes / 3;
    return this.hasRefused;
  }

  /** Whether the builder should be written out, and another begun. */
  isFull({ memoryBytes }: { readonly memoryBytes: number }): boolean {
    return memoryBytes > Math.min(MOST_BUILT_BYTES, this.maxBytes / 3);
  }

  /** Counts JSON that is held until the commit, or no longer. */
  keep(characters: number): void {
    this.keptBytes += characters * BYTES_PER_KEPT_CHARACTER;
  }

  startDocument(): void {
    this.spentBefore = this.spent;
    if (!this.isSpent) return;
    const reason = 'The documents before this one took all the memory or time that one commit has. Send it again.';
    throw new SkerryError('es_rejected_execution_exception', reason, 429);
  }

  spend(nanos: number): void {
    this.spent += nanos;
    if (this.spent - this.spentBefore <= MAX_DOCUMENT_NANOS) return;
    throw illegalArgument(
      `Analyzing this document takes more than ${MAX_DOCUMENT_NANOS / 1e9} seconds. Split it, or index it with "skerry index".`,
    );
  }
}
