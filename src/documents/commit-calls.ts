import { SkerryError } from '../../base/errors.ts';
import type { RequestContext } from '../request/request-context.ts';

/**
 * A commit reads the manifest and the catalog, and writes a segment, the old manifest and the new one. One that makes
 * an index also lists it. The rest is a share of merging, and of the store's packs.
 */
export const CALLS_PER_COMMIT = 8;
/** A template's aliases are checked against the catalog, which is then read and written. */
const CALLS_FOR_ALIASES = 3;

/**
 * Keeps a request that writes to many indexes within the platform's subrequests, past which a commit would fail halfway
 * with the platform's own error. Requests share commits, so their calls are estimated and not counted.
 */
export class CommitCalls {
  private calls = 0;
  private lastIndex: string | undefined;
  private refusal: SkerryError | undefined;

  constructor(private readonly context: RequestContext) {}

  /** The error for the writes to this index, if they must wait for another request. The first index never does. */
  admit(index: string): SkerryError | undefined {
    const { repository, settings } = this.context;
    if (this.refusal) return this.refusal;
    if (this.lastIndex !== undefined) {
      // Its older segments were opened, to look for ids.
      const manifest = repository.manifests.known.current.latest(this.lastIndex)?.manifest;
      this.calls += CALLS_PER_COMMIT + Math.max(0, (manifest?.segments.length ?? 0) - 1);
      const isNewFromTemplate = manifest?.declared && manifest.created === manifest.time;
      if (isNewFromTemplate) this.calls += CALLS_FOR_ALIASES;
    }
    this.lastIndex = index;
    if (this.calls === 0 || this.calls + CALLS_PER_COMMIT <= settings.maxWriteCalls) return undefined;
    const reason = `This request writes to more indexes than ${settings.maxWriteCalls} calls to the store allow, and this item was not written. Send it again, or raise SKERRY_MAX_READS.`;
    this.refusal = new SkerryError('es_rejected_execution_exception', reason, 429);
    return this.refusal;
  }
}
