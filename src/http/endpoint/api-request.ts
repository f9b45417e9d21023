import { COST } from '../../../base/costs.ts';
import { illegalArgument, SkerryError } from '../../../base/errors.ts';
import { isJsonObject, type JsonObject } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import { LIMITS } from '../../budget/limits.ts';
import { parseRequestJson } from '../../budget/request-json.ts';
import type { UrlParams } from './url-params.ts';

export interface BodyLine {
  /** Counted from one. */
  readonly number: number;
  readonly text: string;
}

/** A request whose body has been read, and whose caller may use the route. */
export class ApiRequest {
  private body: JsonObject | undefined;
  constructor(
    private readonly raw: Request,
    /** The route's path parameters, percent-decoded once. One that the matched path lacks is undefined. */
    readonly path: Readonly<Record<string, string>>,
    readonly params: UrlParams,
    /** The body, or the `source` parameter. Empty if there is neither. */
    readonly text: string,
    /** Undefined for a write. */
    private readonly meter: Meter | undefined,
  ) {}

  get method(): string {
    return this.raw.method;
  }

  get url(): string {
    return this.raw.url;
  }

  header(name: string): string | undefined {
    return this.raw.headers.get(name) ?? undefined;
  }

  /** Undefined if the body is blank. It is parsed once, so it must not be changed. */
  json(): JsonObject | undefined {
    if (this.body || this.text.trim() === '') return this.body;
    const body = parseRequestJson(this.text, 'the request body', this.meter);
    this.body = isJsonObject(body) ? body : undefined;
    if (this.body) return this.body;
    throw new SkerryError('parse_exception', 'The request body must be a JSON object');
  }

  requiredJson(): JsonObject {
    const body = this.json();
    if (body === undefined) throw new SkerryError('parse_exception', 'request body is required');
    return body;
  }

  /** An NDJSON body's lines, blank ones included, since `_msearch` gives them a meaning. See `parseRequestJson`. */
  lines(): BodyLine[] {
    if (this.text.trim() === '') throw new SkerryError('parse_exception', 'request body is required');
    const lines = this.text.split('\n', LIMITS.bodyLines + 2);
    this.meter?.spend(lines.length * COST.jsonValue);
    if (lines.at(-1) === '') lines.pop();
    if (lines.length > LIMITS.bodyLines) throw illegalArgument(`A body may have at most ${LIMITS.bodyLines} lines`);
    return lines.map((text, at) => ({ number: at + 1, text }));
  }
}
