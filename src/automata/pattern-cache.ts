const MOST_PATTERNS = 128;
const MOST_BYTES = 4 << 20;

/** The patterns compiled most lately. They grow as they are used, so they are weighed at each visit. */
export class PatternCache<T extends { readonly bytes: number }> {
  private readonly entries = new Map<string, T>();

  get(key: string, compile: () => T): T {
    const pattern = this.entries.get(key) ?? compile();
    this.entries.delete(key);
    this.entries.set(key, pattern);
    let bytes = 0;
    for (const entry of this.entries.values()) bytes += entry.bytes;
    for (const [oldest, entry] of this.entries) {
      if (bytes <= MOST_BYTES && this.entries.size <= MOST_PATTERNS) break;
      this.entries.delete(oldest);
      bytes -= entry.bytes;
    }
    return pattern;
  }
}
