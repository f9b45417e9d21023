import { illegalArgument, type SkerryError } from '../../../base/errors.ts';
import { MAX_LIST_LENGTH } from '../../../base/shapes.ts';

const unparsable = (kind: string, name: string, value: string): SkerryError =>
  illegalArgument(`Failed to parse ${kind} parameter [${name}] with value [${value}]`);

export function percentDecode(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    throw illegalArgument(`[${text}] is not percent-encoded UTF-8. Write a literal % as %25.`);
  }
}

/** A URL's query string, read as Elasticsearch reads it. Every getter gives undefined for an absent parameter. */
export class UrlParams {
  private readonly values = new Map<string, string>();

  constructor(query: string) {
    for (const pair of query.split('&')) {
      if (pair === '') continue;
      const spaced = pair.replaceAll('+', ' ');
      const equals = spaced.indexOf('=');
      if (equals < 0) this.values.set(percentDecode(spaced), '');
      else this.values.set(percentDecode(spaced.slice(0, equals)), percentDecode(spaced.slice(equals + 1)));
    }
  }

  names(): Iterable<string> {
    return this.values.keys();
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  get(name: string): string | undefined {
    return this.values.get(name);
  }

  /** A bare `?name` is true. */
  boolean(name: string): boolean | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    if (value === '' || value === 'true' || value === 'false') return value !== 'false';
    throw unparsable('boolean', name, value);
  }

  integer(name: string): number | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    if (/^[-+]?\d+$/.test(value) && Number.isSafeInteger(Number(value))) return Number(value);
    throw unparsable('int', name, value);
  }

  /** Split at commas. */
  list(name: string): string[] | undefined {
    const items = this.get(name)?.split(',', MAX_LIST_LENGTH + 1);
    if (items && items.length > MAX_LIST_LENGTH) {
      throw illegalArgument(`The parameter [${name}] may have at most ${MAX_LIST_LENGTH} items`);
    }
    return items?.map((item) => item.trim()).filter((item) => item !== '');
  }

  oneOf<const T extends string>(name: string, choices: readonly T[]): T | undefined {
    const value = this.get(name);
    const choice = choices.find((candidate) => candidate === value);
    if (value === undefined || choice !== undefined) return choice;
    throw illegalArgument(`Unknown value [${value}] for parameter [${name}]. Use one of [${choices.join(', ')}].`);
  }
}
