import { illegalArgument, SkerryError } from '../../base/errors.ts';
import type { AnalysisBounds } from '../build/document-tokens.ts';

/** Of analysis. The two together leave half of a paid Worker's 30 seconds for the rest of a commit. */
const MAX_DOCUMENT_NANOS = 5e9;
const MAX_COMMIT_NANOS = 10e9;

/**
 * What one commit of the write API may take. The size of a body bounds the work on most documents, but an analyzer
 * can multiply it. A document that is too much alone is refused; those that do not fit in the commit get a 429,
 * which makes clients send them again.
 */
export class WriteAllowance implements AnalysisBounds {
  readonly maxTokenBytes: number;
  private spent = 0;
  private spentBefore = 0;

  constructor(private readonly maxBytes: number) {
    this.maxTokenBytes = maxBytes / 4;
  }

  /** `builtBytes` is what the documents before this one hold. */
  startDocument(builtBytes: number): void {
    this.spentBefore = this.spent;
    if (this.spent <= MAX_COMMIT_NANOS && builtBytes <= this.maxBytes) return;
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
