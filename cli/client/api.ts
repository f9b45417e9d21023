/** The API as the command line uses it, whatever carries the requests. */
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject, parseJson, stringifyJson } from '../../base/json.ts';

/** Resolves to the body of a 2xx answer, and throws any other as a `SkerryError`. */
export type Client = (method: 'GET' | 'POST', path: string, body?: Json) => Promise<JsonObject>;

export interface Answer {
  readonly status: number;
  readonly contentType: string;
  readonly text: string;
}

export type Send = (method: string, path: string, body: string | undefined) => Promise<Answer>;

const BUSY_RETRIES = 6;

export function clientOver(send: Send): Client {
  return async (method, path, body) => {
    const text = body === undefined ? undefined : stringifyJson(body);
    let answer = await send(method, path, text);
    for (let retry = 0; answer.status === 429 && retry < BUSY_RETRIES; retry++) {
      await new Promise((resolve) => setTimeout(resolve, 1000 * 2 ** retry));
      answer = await send(method, path, text);
    }
    return bodyOf(answer);
  };
}

export async function answerOf(response: Response): Promise<Answer> {
  const { status, headers } = response;
  return { status, contentType: headers.get('content-type') ?? '', text: await response.text() };
}

/** Follows a search's continuations to the whole answer. */
export async function completeSearch(client: Client, path: string, body: JsonObject): Promise<JsonObject> {
  let response = await client('POST', path, body);
  while (typeof response.continuation === 'string') {
    response = await client('POST', path, { ...body, continuation: response.continuation });
  }
  if (response.timed_out !== true) return response;
  throw illegalArgument(
    "The search ran out of time and cannot be continued. Raise its timeout, or the server's SKERRY_CPU_MS.",
  );
}

function bodyOf({ status, contentType, text }: Answer): JsonObject {
  const body = contentType.includes('json') ? parseJson(text) : undefined;
  if (status >= 200 && status < 300 && isJsonObject(body)) return body;
  const error = isJsonObject(body) && isJsonObject(body.error) ? body.error : {};
  const reason = error.reason ?? `The server answered ${status}, and not as Skerry would. Check --url.`;
  const remedy = status === 401 ? ' The command line sends the key in SKERRY_KEY.' : '';
  throw new SkerryError(String(error.type ?? 'unexpected_response'), reason + remedy, status);
}
