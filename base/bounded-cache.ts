/**
 * Values by name, of which the least recently used are dropped once all weigh more than `maxBytes`. The latest stays
 * whatever it weighs, since its user holds it anyway.
 */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, { readonly value: Value; readonly bytes: number }>();
  private latest: string | undefined;
  bytes = 0;

  constructor(private readonly maxBytes: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && key !== this.latest) {
      this.entries.delete(key);
      this.entries.set(key, entry);
      this.latest = key;
    }
    return entry?.value;
  }

  /** The value under `key`, which `make` is asked for only if there is none. */
  remembered(key: string, bytes: number, make: () => Value): Value {
    const known = this.get(key);
    if (known !== undefined) return known;
    const value = make();
    this.entries.set(key, { value, bytes });
    this.latest = key;
    this.bytes += bytes;
    for (const [oldest, entry] of this.entries) {
      if (this.bytes <= this.maxBytes || oldest === key) break;
      this.entries.delete(oldest);
      this.bytes -= entry.bytes;
    }
    return value;
  }
}
