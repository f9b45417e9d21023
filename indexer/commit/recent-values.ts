export interface Weighed {
  readonly bytes: number;
}

/** When a reading of the store began. */
export interface Stamp {
  readonly time: number;
  readonly tick: number;
}

/**
 * The latest known state of mutable objects. Only finished values are shared: in a Worker, a request that awaits
 * another's pending read hangs if that request ends first.
 */
export class RecentValues<T> {
  /** Of the parts of all values. One that several share counts once. */
  bytes = 0;
  private readonly entries = new Map<string, Stamp & { value: T; isSteady: boolean }>();
  private readonly holders = new Map<Weighed, number>();
  private tick = 0;

  /** Past `maxBytes`, the values that were read longest ago are dropped, but never the latest. */
  constructor(
    private readonly maxStaleMs: number,
    private readonly maxBytes = 0,
    private readonly partsOf: (value: T) => readonly Weighed[] = () => [],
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
    const stamp = this.stamp();
    const value = await load(this.latest(key));
    this.set(key, value, stamp);
    return value;
  }

  stamp(): Stamp {
    return { time: Date.now(), tick: ++this.tick };
  }

  set(key: string, value: T, { time, tick }: Stamp = this.stamp()): void {
    const last = this.entries.get(key);
    // A slow read must not hide a commit that this isolate made meanwhile.
    if (last && last.tick > tick) return;
    this.drop(key);
    this.entries.set(key, { value, time, tick, isSteady: (last?.value ?? value) === value });
    this.count(value, 1);
    if (this.bytes <= this.maxBytes) return;
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.maxBytes || oldest === key) break;
      this.drop(oldest);
    }
  }

  /** The value has changed, so neither it nor a reading that is under way may be used. */
  expire(key: string): void {
    const entry = this.entries.get(key);
    if (entry) this.entries.set(key, { ...entry, time: Number.NEGATIVE_INFINITY, tick: ++this.tick, isSteady: false });
  }

  private drop(key: string): void {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.count(entry.value, -1);
  }

  private count(value: T, change: 1 | -1): void {
    for (const part of this.partsOf(value)) {
      const before = this.holders.get(part) ?? 0;
      const after = before + change;
      if (before === 0 || after === 0) this.bytes += change * part.bytes;
      if (after === 0) this.holders.delete(part);
      else this.holders.set(part, after);
    }
  }
}
