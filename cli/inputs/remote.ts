import querystring from 'node:querystring';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { type Json, stringifyJson } from '../../base/json.ts';
import { sleep } from '../../base/sleep.ts';
import type { Bytes } from '../../indexer/inputs/records/streams.ts';

const BUSY_RETRIES = 5;

/** A request that may have been carried out is repeated only if that is safe. */
const isBusy = (status: number, method: string): boolean =>
  status === 429 || (method === 'GET' && [502, 503, 504].includes(status));

/** A URL and its credentials, which messages never show. */
export class Remote {
  /** Without the user, the password and the query, which may be a signature. */
  readonly name: string;
  readonly url: URL;
  /** Where the latest answer came from, after any redirects. */
  answeringOrigin: string | undefined;
  readonly headers: Record<string, string> = {};

  constructor(location: string) {
    if (!URL.canParse(location)) throw illegalArgument('An input is not a valid URL. Percent-encode its password.');
    this.url = new URL(location);
    const [user, password] = [this.url.username, this.url.password].map((part) => querystring.unescape(part));
    this.url.username = this.url.password = '';
    this.name = this.url.origin + this.url.pathname;
    if (user) this.headers.authorization = `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
    else if (password) this.headers.authorization = `ApiKey ${password}`;
  }

  /** The body of a 2xx answer. `target` is relative to the URL. */
  async *request(method: string, target: string, body?: Json): Bytes {
    const headers = body === undefined ? this.headers : { ...this.headers, 'content-type': 'application/json' };
    const init = { method, headers, body: body === undefined ? undefined : stringifyJson(body) };
    try {
      let response = await fetch(new URL(target, this.url), init);
      for (let retry = 0; isBusy(response.status, method) && retry < BUSY_RETRIES; retry++) {
        await response.arrayBuffer();
        await sleep(1000 * 2 ** retry);
        response = await fetch(new URL(target, this.url), init);
      }
      if (!response.ok) throw await this.refusal(response);
      this.answeringOrigin = new URL(response.url).origin;
      yield* response.body ?? [];
    } catch (error) {
      if (error instanceof SkerryError) throw error;
      const { cause = error } = error as Error;
      throw illegalArgument(`Cannot read ${this.name}: ${(cause as Error).message || (error as Error).message}`);
    }
  }

  private async refusal(response: Response): Promise<SkerryError> {
    const [, reason] = /"reason"\s*:\s*"([^"]*)"/.exec(await response.text()) ?? [];
    const login = '. Put user:password@ in the URL, or :key@ for an API key';
    const detail = response.status === 401 ? login : reason ? ` (${reason})` : '';
    return illegalArgument(`Cannot read ${this.name}: it answered ${response.status}${detail}`);
  }
}
