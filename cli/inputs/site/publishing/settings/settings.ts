/** Stands for a value that only running the configuration would give. As a key, it marks an object that may have more. */
export const COMPUTED = Symbol('computed');

export const isRecord = (value: unknown): value is Record<string | symbol, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * A value in a configuration or in front matter. It may be absent or of any type, so every way to read it has an
 * answer for that. Keys match in any case, as they do in Hugo.
 */
export class Settings {
  /** `onDoubt` is told the names of settings that matter and cannot be followed. */
  constructor(
    private readonly value: unknown,
    private readonly onDoubt: (name: string) => void = () => {},
    private readonly name = '',
  ) {}

  /** The value under the first of these keys that has one. */
  at(...keys: string[]): Settings {
    const { value } = this;
    if (value === COMPUTED) return this;
    if (!isRecord(value)) return this.child(keys[0], undefined);
    for (const key of keys) {
      const found = Object.keys(value).find((own) => own.toLowerCase() === key.toLowerCase());
      if (found !== undefined) return this.child(found, value[found]);
    }
    return this.child(keys[0], COMPUTED in value ? COMPUTED : undefined);
  }

  /** These settings, with those of `fallback` for the keys that they lack. */
  over(fallback: Settings): Settings {
    const own = isRecord(this.value) ? this.value : {};
    const inherited = fallback.entries.filter(([key]) => !this.at(key).isSet).map(([key, { value }]) => [key, value]);
    return new Settings({ ...own, ...Object.fromEntries(inherited) }, this.onDoubt, this.name);
  }

  /** As `over`, at every depth. */
  mergedOver(fallback: Settings): Settings {
    if (!isRecord(this.value)) return this.isSet ? this : fallback;
    const merged = this.entries.map(([key, item]) => [key, item.mergedOver(fallback.at(key)).value]);
    return new Settings(Object.fromEntries(merged), this.onDoubt, this.name).over(fallback);
  }

  /** Also true of a computed value, and of every key within one. */
  get isSet(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get isComputed(): boolean {
    return this.value === COMPUTED;
  }

  get text(): string | undefined {
    const value = this.known();
    return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
  }

  get flag(): boolean | undefined {
    const text = this.text ?? '';
    if (/^(true|yes|on|1)$/i.test(text)) return true;
    return /^(false|no|off|0)$/i.test(text) ? false : undefined;
  }

  /** In milliseconds, or NaN. */
  get time(): number {
    return /^\d{4}-\d|\b[a-z]{3}.* \d{4}\b/i.test(this.text ?? '') ? Date.parse(this.text ?? '') : Number.NaN;
  }

  /** A lone value counts as a list of one. */
  get items(): Settings[] {
    return [this.known() ?? []].flat().map((item) => new Settings(item, this.onDoubt, this.name));
  }

  get texts(): string[] {
    return this.items.flatMap(({ text }) => text ?? []);
  }

  get entries(): [string, Settings][] {
    const value = this.known();
    if (!isRecord(value)) return [];
    if (COMPUTED in value) this.doubt();
    return Object.entries(value).map(([key, item]) => [key, this.child(key, item)]);
  }

  /** Declares that this setting, if it is there, is not followed. */
  doubt(detail?: string): void {
    if (this.isSet) this.onDoubt(detail ?? (this.name || 'what it computes'));
  }

  private known(): unknown {
    if (this.value !== COMPUTED) return this.value;
    this.doubt();
    return undefined;
  }

  private child(key: string, value: unknown): Settings {
    return new Settings(value, this.onDoubt, this.name === '' ? key : `${this.name}.${key}`);
  }
}
