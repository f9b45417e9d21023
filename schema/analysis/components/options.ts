import { COST } from '../../../base/costs.ts';
import { illegalArgument, type SkerryError, unsupported } from '../../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject, stringifyJson } from '../../../base/json.ts';
import { type Meter, UNMETERED } from '../../../base/meter.ts';

/** The parameters of one analyzer, tokenizer or filter. As in all index settings, any value may come as a string. */
export class Options {
  constructor(
    /** Names the component in errors: `tokenizer [my_grams]`. */
    readonly label: string,
    private readonly values: JsonObject = {},
    /** For building the component. Each value is charged as it is read, as if it were compiled. */
    readonly meter: Meter = UNMETERED,
  ) {}

  error(problem: string): SkerryError {
    return illegalArgument(`Invalid ${this.label}: ${problem}`);
  }

  /** The raw value. Its twin that names a file is refused, since a Worker has no files. */
  get(name: string): Json | undefined {
    if (Object.hasOwn(this.values, `${name}_path`)) {
      throw unsupported(`[${name}_path] in ${this.label} (list the entries in [${name}] instead)`);
    }
    return getKey(this.values, name) ?? undefined;
  }

  string(name: string): string | undefined {
    const value = this.get(name);
    return value === undefined ? undefined : this.scalar(name, value);
  }

  requiredString(name: string): string {
    const value = this.string(name);
    if (value === undefined) throw this.error(`[${name}] is required`);
    return value;
  }

  integer(name: string, fallback: number, min = 0): number {
    const text = this.string(name);
    if (text === undefined) return fallback;
    if (!/^-?\d{1,10}$/.test(text) || Number(text) < min) {
      throw this.error(`[${name}] must be an integer of at least ${min}, but was [${text}]`);
    }
    return Number(text);
  }

  boolean(name: string, fallback = false): boolean {
    const text = this.string(name) ?? String(fallback);
    if (text !== 'true' && text !== 'false') throw this.error(`[${name}] must be true or false, but was [${text}]`);
    return text === 'true';
  }

  /** An array, or one string with commas between the items. */
  list(name: string): string[] | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    if (Array.isArray(value)) return value.map((item) => this.scalar(name, item));
    const items = this.scalar(name, value).split(',');
    return items.map((item) => item.trim()).filter((item) => item !== '');
  }

  /** A list whose items may hold commas, so that one string is one item. */
  rules(name: string): string[] {
    const value = this.get(name);
    return typeof value === 'string' ? [value] : this.requiredList(name);
  }

  requiredList(name: string): string[] {
    const list = this.list(name);
    if (list === undefined) throw this.error(`[${name}] is required`);
    return list;
  }

  /** The entry of `choices` that `key`, the value of the parameter `name`, stands for. */
  choose<T>(name: string, key: string, choices: Readonly<Record<string, T>>): T {
    const choice = getKey(choices, key);
    if (choice !== undefined) return choice;
    throw this.error(`[${name}] is [${key}], but Skerry supports only [${Object.keys(choices).join(', ')}]`);
  }

  private scalar(name: string, value: Json): string {
    if (value === null || Array.isArray(value) || isJsonObject(value)) {
      throw this.error(`[${name}] holds ${stringifyJson(value)} where a plain value is expected`);
    }
    const text = String(value);
    this.meter.spend((1 + text.length) * COST.parsedCharacter);
    return text;
  }
}
