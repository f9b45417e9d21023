/** The Worker's API, as a page calls it. */

/** The hits that a search can page through: the default of `index.max_result_window`. */
export const RESULT_WINDOW = 10_000;

export interface MatchingLine {
  readonly number: number;
  readonly text: string;
  readonly matches: readonly { readonly start: number; readonly end: number }[];
  readonly cut?: { readonly offset: number; readonly length: number };
}

/** Where a listing of lines goes on, as options of `matching_lines`. */
export interface NextLine {
  readonly from_value?: number;
  readonly from_line: number;
}

export interface Listing {
  readonly lines: readonly MatchingLine[];
  readonly best?: MatchingLine;
  /** Absent once the server has seen the end of the text. */
  readonly next?: NextLine;
}

export interface Hit {
  readonly _index: string;
  readonly _id: string;
  readonly _source?: Readonly<Record<string, unknown>>;
  readonly highlight?: Readonly<Record<string, readonly string[]>>;
  readonly matching_lines?: Readonly<Record<string, Listing>>;
}

export interface Total {
  readonly value: number;
  readonly relation: string;
}

export interface SearchResponse<Aggregation = unknown> {
  readonly timed_out: boolean;
  readonly continuation?: string;
  readonly continuation_unavailable?: string;
  readonly hits: { readonly total?: Total; readonly hits: Hit[] };
  readonly aggregations?: Readonly<Record<string, Aggregation>>;
  /** How far an `instant` query had to stray from what was typed. */
  readonly instant?: { readonly typos: boolean; readonly missing_words: boolean };
}

export class ApiError extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

/** No answer came: the network is down, the server is silent, or it refuses pages of this origin. */
export class NoAnswerError extends ApiError {}

/** A search used up its budget, and cannot be continued. */
export class OutOfTimeError extends ApiError {}

export class Api {
  /** `base` ends with a slash. `patienceMs` is how long `text`, `json` and `search` wait for each answer. */
  constructor(
    readonly base: string,
    readonly key: string | undefined,
    private readonly patienceMs = 40_000,
  ) {}

  /** Such a key gets neither the store's figures nor a search's profile. */
  get hasTenantKey(): boolean {
    return /^eyJ[\w-]*\.[\w-]+\.[\w-]+$/.test(this.key ?? '');
  }

  /** Throws if the path leads out of the API, where the key must not go. */
  url(path: string): URL {
    const url = new URL(`./${path.replace(/^\/+/, '')}`, this.base);
    if (!url.href.startsWith(this.base)) throw new ApiError(`The path ${path} leads outside the API.`);
    // An app that mounts the Worker may know its root only without the slash.
    return url.href === this.base ? new URL(this.base.slice(0, -1)) : url;
  }

  async send(method: string, url: URL, body: string | undefined, signal: AbortSignal): Promise<Response> {
    const headers = new Headers();
    // The server takes JSON under any type. As plain text and with no key, it crosses origins without a preflight.
    const mayNameType = url.origin === location.origin || this.key;
    if (body !== undefined && mayNameType) headers.set('content-type', 'application/json');
    if (this.key) headers.set('authorization', `ApiKey ${this.key}`);
    try {
      return await fetch(url, { method, headers, body, signal });
    } catch {
      signal.throwIfAborted();
      throw new NoAnswerError(`${url.host} cannot be reached, or does not take requests from this page.`);
    }
  }

  /** A GET, or a POST if there is a body. Throws the server's reason unless it succeeds. */
  async text(path: string, body: object | undefined, signal: AbortSignal): Promise<string> {
    const url = this.url(path);
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), this.patienceMs);
    try {
      const either = AbortSignal.any([signal, deadline.signal]);
      const response = await this.send(body ? 'POST' : 'GET', url, body && JSON.stringify(body), either);
      const text = await response.text().catch(() => {
        throw new NoAnswerError(`The answer of ${url.host} broke off.`);
      });
      if (response.ok) return text;
      throw new ApiError(reasonIn(text) ?? `The server answered with status ${response.status}.`, response.status);
    } catch (error) {
      signal.throwIfAborted();
      if (!deadline.signal.aborted) throw error;
      throw new NoAnswerError(`${url.host} did not answer within ${this.patienceMs / 1000} seconds.`);
    } finally {
      clearTimeout(timer);
    }
  }

  async json<Answer>(path: string, body: object | undefined, signal: AbortSignal): Promise<Answer> {
    const text = await this.text(path, body, signal);
    try {
      return JSON.parse(text, keepDigits);
    } catch {
      throw new ApiError('The answer is not JSON. A proxy or a login page may stand before the server.');
    }
  }

  /** Follows continuations to the whole answer, and shows `onPartial` each one on the way. */
  async search<Aggregation>(
    index: string,
    body: object,
    signal: AbortSignal,
    onPartial?: (response: SearchResponse<Aggregation>) => void,
  ): Promise<SearchResponse<Aggregation>> {
    const path = `${encodeURIComponent(index)}/_search`;
    for (let continuation: string | undefined; ; ) {
      const response: SearchResponse<Aggregation> = await this.json(path, { ...body, continuation }, signal);
      if (!response.timed_out) return response;
      continuation = response.continuation;
      if (!continuation) throw new OutOfTimeError(response.continuation_unavailable ?? 'The search ran out of time.');
      onPartial?.(response);
    }
  }
}

/** An integer too long for a double stays a string, in the browsers that tell what was written. */
const keepDigits = (_key: string, value: unknown, context?: { source?: string }): unknown =>
  Number.isInteger(value) && !Number.isSafeInteger(value) ? (context?.source ?? value) : value;

function reasonIn(text: string): string | undefined {
  try {
    const { error } = JSON.parse(text);
    return error.root_cause?.[0]?.reason ?? error.reason;
  } catch {
    return undefined;
  }
}
