import { SkerryError } from '../../base/errors.ts';

const MOST_PATTERNS = 128;
const MOST_BYTES = 4 << 20;
/** Weighing them all takes some 5% of a quick search. */
const VISITS_PER_WEIGHING = 4;

/** The patterns compiled most lately. They grow as they are used, so they are weighed again and again. */
export class PatternCache<T extends { readonly bytes: number }> {
  /** Refusals are kept too, since finding that a pattern is too complex is the dearest outcome. */
  private readonly entries = new Map<string, T | SkerryError>();
  private visits = 0;

  get(key: string, compile: () => T): T {
    const entry = this.entries.get(key) ?? attempt(compile);
    const isNew = !this.entries.delete(key);
    this.entries.set(key, entry);
    if (isNew || ++this.visits % VISITS_PER_WEIGHING === 0) this.trim();
    if (entry instanceof SkerryError) throw entry;
    return entry;
  }

  private trim(): void {
    let bytes = 0;
    for (const [key, one] of this.entries) bytes += key.length + bytesOf(one);
    for (const [oldest, one] of this.entries) {
      if (bytes <= MOST_BYTES && this.entries.size <= MOST_PATTERNS) break;
      this.entries.delete(oldest);
      bytes -= oldest.length + bytesOf(one);
    }
  }
}

const bytesOf = (entry: { readonly bytes: number } | SkerryError): number =>
  entry instanceof SkerryError ? 0 : entry.bytes;

/** Running out of budget is the request's fault and not the pattern's, so that is thrown. */
function attempt<T>(compile: () => T): T | SkerryError {
  try {
    return compile();
  } catch (error) {
    if (error instanceof SkerryError && error.type === 'query_shard_exception') return error;
    throw error;
  }
}
