/** Names come from requests, so there is a limit. */
const MAX_ENTRIES = 512;

/**
 * The latest known state of mutable objects. Only finished values are shared: in a Worker, a request that awaits
 * another's pending read hangs if that request ends first.
 */
export class RecentValues<T> {
  private readonly entries = new Map<string, { value: T; time: number; tick: number; isSteady: boolean }>();
  private tick = 0;

  constructor(
    private readonly maxStaleMs: number,
    private readonly maxEntries = MAX_ENTRIES,
  ) {}

  /** The known value, unless it is too old to use. */
  usable(key: string): T | undefined {
    const entry = this.entries.get(key);
    return entry && Date.now() - entry.time < this.maxStaleMs ? entry.value : undefined;
  }

  /** The known value, however old. */
  latest(key: string): T | undefined {
    return this.entries.get(key)?.value;
  }

  /** A value that is too old to use unchecked, but likely to hold: it had not changed when it was last read. */
  presumable(key: string): T | undefined {
    const entry = this.entries.get(key);
    return entry?.isSteady && this.usable(key) === undefined ? entry.value : undefined;
  }

  /** `load` is given the last value, to reuse what it can. */
  async refresh(key: string, load: (last: T | undefined) => Promise<T>): Promise<T> {
    const time = Date.now();
    const tick = ++this.tick;
    const value = await load(this.entries.get(key)?.value);
    // A slow read must not hide a commit that this isolate made meanwhile.
    if ((this.entries.get(key)?.tick ?? 0) < tick) this.set(key, value, time, tick);
    return value;
  }

  set(key: string, value: T, time: number = Date.now(), tick: number = ++this.tick): void {
    const isSteady = (this.entries.get(key)?.value ?? value) === value;
    this.entries.delete(key);
    this.entries.set(key, { value, time, tick, isSteady });
    if (this.entries.size > this.maxEntries) this.entries.delete(this.entries.keys().next().value as string);
  }
}
