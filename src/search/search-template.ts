/** A search template and its parameters, made into the body of a search. */
import * as z from 'zod';
import { COST } from '../../base/costs.ts';
import { invalidRequest, malformed, SkerryError } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject, stringifyJson } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import { boolean, json, object, parseShape, string } from '../../base/shapes.ts';
import { LIMITS } from '../budget/limits.ts';
import { parseRequestJson } from '../budget/request-json.ts';
import type { RequestContext } from '../request/request-context.ts';
import { storedTemplate } from '../request/stored-scripts.ts';
import { parseMustache } from '../script/mustache/parse-mustache.ts';
import { renderMustache } from '../script/mustache/render-mustache.ts';

const shape = lazy(() =>
  z.strictObject({
    id: string.nullish(),
    source: json.optional(),
    inline: json.optional(),
    template: json.optional(),
    params: object.nullish(),
    explain: boolean.nullish(),
    profile: boolean.nullish(),
    continuation: string.nullish(),
  }),
);

type TemplateRequest = z.output<ReturnType<typeof shape>>;

/** As for the body of a request, which is held as text and as JSON. */
const BYTES_PER_CHARACTER = 4;
const QUOTED_CHARACTERS = 1000;

export const renderTemplate = (body: JsonObject, context: RequestContext): Promise<Json> =>
  render(parseShape(shape(), body, 'search_template', malformed), context);

export async function searchOfTemplate(body: JsonObject, context: RequestContext): Promise<JsonObject> {
  const request = parseShape(shape(), body, 'search_template', malformed);
  const search = parseShape(object, await render(request, context), 'the output of the template');
  for (const key of ['explain', 'profile', 'continuation'] as const) if (request[key]) search[key] = request[key];
  return search;
}

async function render(request: TemplateRequest, context: RequestContext): Promise<Json> {
  const { budget, memory, principal } = context;
  const { source, contentType } = await templateOf(request, context);
  const text = renderMustache(parseMustache(source, budget), request.params ?? {}, {
    meter: budget,
    contentType,
    // No more than the caller could have sent.
    maxCharacters: principal.role === 'public' ? LIMITS.publicBodyBytes : LIMITS.bodyBytes,
    claim: (characters) => memory.claim(characters * BYTES_PER_CHARACTER),
  });
  budget.spend(text.length * 2 * COST.jsonCharacter);
  try {
    return parseRequestJson(text, 'the output of the template', budget);
  } catch (error) {
    if (!(error instanceof SkerryError) || error.type !== 'x_content_parse_exception') throw error;
    throw new SkerryError('json_parse_exception', `${error.message}. It begins: ${text.slice(0, QUOTED_CHARACTERS)}`);
  }
}

async function templateOf(
  { id, source, inline, template }: TemplateRequest,
  context: RequestContext,
): Promise<{ source: string; contentType?: string }> {
  const given = source ?? inline ?? template;
  if (given && id) throw invalidRequest('a template has either an [id] or a [source], and not both');
  if (id) return storedTemplate(id, context);
  if (!given) throw invalidRequest('template is missing');
  return { source: isJsonObject(given) ? stringifyJson(given) : parseShape(string, given, 'source', malformed) };
}
