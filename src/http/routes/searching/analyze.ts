/** `_analyze`: the tokens that an analyzer makes of a text. */

import * as z from 'zod';
import { toUtf8 } from '../../../../base/bytes/utf8.ts';
import { COST } from '../../../../base/costs.ts';
import { illegalArgument, invalidRequest } from '../../../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../../base/json.ts';
import { lazy } from '../../../../base/lazy.ts';
import type { Meter } from '../../../../base/meter.ts';
import { boolean, json, oneOrMany, parseShape, string } from '../../../../base/shapes.ts';
import type { Token } from '../../../../schema/analysis/components/analyzer.ts';
import type { Pipeline } from '../../../../schema/analysis/pipeline.ts';
import type { Steps } from '../../../../schema/analysis/registry.ts';
import { parseIndexDefinition, Schema } from '../../../../schema/schema.ts';
import { DEFAULT_POSITION_GAP } from '../../../../schema/types/text.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { singleTarget } from '../../../request/targets.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Route } from '../../endpoint/route.ts';

/** Elasticsearch 1 and 2 took these in the URL. */
const URL_PARAMS = ['text', 'analyzer', 'tokenizer', 'field'];

/** `explain` runs every start of the chain, which takes the square of its length. */
const MAX_STEPS = 100;

const shape = lazy(() =>
  z.strictObject({
    text: oneOrMany(string).optional(),
    analyzer: string.optional(),
    normalizer: string.optional(),
    field: string.optional(),
    tokenizer: json.optional(),
    filter: oneOrMany(json, { max: MAX_STEPS }).default([]),
    char_filter: oneOrMany(json, { max: MAX_STEPS }).default([]),
    explain: boolean.default(false),
    attributes: oneOrMany(string).optional(),
  }),
);
type AnalyzeBody = z.infer<ReturnType<typeof shape>>;

export const analyzeRoutes: readonly Route[] = [
  {
    methods: ['GET', 'POST'],
    paths: ['/_analyze', '/:index/_analyze'],
    access: 'read',
    servesTenants: true,
    params: URL_PARAMS,
    handle: analyze,
  },
];

/** What to analyze with. `steps` are known for a custom analyzer. */
interface Choice {
  readonly name: string;
  readonly analyzer: Pick<Pipeline, 'stream'>;
  readonly steps?: Steps;
  readonly gap: number;
}

async function analyze(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { params, path } = request;
  const fromUrl = Object.fromEntries(URL_PARAMS.map((name) => [name, params.get(name)]));
  const body = parseShape(shape(), { ...fromUrl, ...request.json() }, '_analyze', illegalArgument);
  const texts = body.text;
  if (!texts?.length) throw invalidRequest('[text] is missing');
  if (path.index === undefined && body.field !== undefined) throw illegalArgument('[field] needs an index in the URL');
  const schema =
    path.index === undefined
      ? new Schema(parseIndexDefinition(undefined))
      : (await singleTarget(path.index, context, { fresh: true })).snapshot.schema;
  // Outside an index, a named analyzer leaves no gap between texts.
  const { name, analyzer, steps, gap } = choose(
    body,
    schema,
    path.index === undefined ? 0 : DEFAULT_POSITION_GAP,
    context.budget,
  );
  const tokensBy = (pipeline: Choice['analyzer']): JsonObject[] => {
    const tokens = listTokens(texts, pipeline, gap, schema.limits.maxAnalyzedTokens, context.budget);
    return body.explain ? tokens.map((token) => withAttributes(token, context.budget)) : tokens;
  };
  if (!body.explain) return { tokens: tokensBy(analyzer) };
  if (!steps) return { detail: { custom_analyzer: false, analyzer: { name, tokens: tokensBy(analyzer) } } };

  const { analysis } = schema;
  const charfilters = steps.charFilters.map((step, at) => {
    const upToHere = analysis.compose(
      {
        tokenizer: 'keyword',
        filters: [],
        charFilters: steps.charFilters.slice(0, at + 1),
      },
      context.budget,
    );
    return {
      name: nameOf(step),
      filtered_text: texts.map((text) => upToHere.analyze(text, context.budget)[0]?.term ?? ''),
    };
  });
  const [tokenizer, ...tokenfilters] = [steps.tokenizer ?? 'keyword', ...steps.filters].map((step, at) => ({
    name: nameOf(step),
    tokens: tokensBy(analysis.compose({ ...steps, filters: steps.filters.slice(0, at) }, context.budget)),
  }));
  return { detail: { custom_analyzer: true, charfilters, tokenizer, tokenfilters } };
}

const nameOf = (step: Json): string => (isJsonObject(step) ? `__anonymous__${step.type}` : String(step));

function choose(body: AnalyzeBody, schema: Schema, defaultGap: number, meter: Meter): Choice {
  const { analysis } = schema;
  const steps = { tokenizer: body.tokenizer, filters: body.filter, charFilters: body.char_filter };
  const hasSteps = steps.tokenizer !== undefined || steps.filters.length + steps.charFilters.length > 0;
  if ([hasSteps, body.analyzer !== undefined, body.normalizer !== undefined].filter(Boolean).length > 1) {
    throw invalidRequest('give only one of [analyzer], [normalizer], and [tokenizer] with its filters');
  }
  if (hasSteps) return { name: 'custom', analyzer: analysis.compose(steps, meter), steps, gap: DEFAULT_POSITION_GAP };
  if (body.normalizer !== undefined) {
    return { name: body.normalizer, analyzer: analysis.normalizer(body.normalizer), gap: 0 };
  }
  const named = (name: string): Choice => {
    const analyzer = analysis.analyzer(name);
    return { name, analyzer, steps: analysis.customSteps(name), gap: analyzer.positionGap ?? defaultGap };
  };
  const field = body.analyzer === undefined && body.field !== undefined ? schema.field(body.field) : undefined;
  if (!field) return named(body.analyzer ?? 'default');
  if (field.family === 'text')
    return { ...named(field.analyzerName), analyzer: field.analyzer, gap: field.positionGap };
  if (field.family === 'keyword' || field.family === 'wildcard') {
    return {
      name: 'keyword',
      analyzer: field.normalizer ?? analysis.compose({ filters: [], charFilters: [] }),
      gap: 0,
    };
  }
  throw illegalArgument(`The field [${body.field}] is of type [${field.type}], which is not analyzed`);
}

function listTokens(
  texts: string[],
  analyzer: Choice['analyzer'],
  gap: number,
  limit: number,
  meter: Meter,
): JsonObject[] {
  const listed: JsonObject[] = [];
  let offset = 0;
  let position = 0;
  for (const text of texts) {
    const { tokens, endPosition } = analyzer.stream(text, meter);
    if (listed.length + tokens.length > limit) {
      throw illegalArgument(`The text makes more than the ${limit} tokens that [index.analyze.max_token_count] allows`);
    }
    meter.spend((1 + tokens.length) * COST.jsonObject);
    for (const token of tokens) listed.push(showToken(token, offset, position));
    offset += text.length + 1;
    position += endPosition + gap;
  }
  return listed;
}

function showToken(token: Token, offset: number, position: number): JsonObject {
  const positionLength = token.covers ?? token.positionLength;
  return {
    token: token.term,
    start_offset: offset + token.start,
    end_offset: offset + token.end,
    type: token.type,
    position: position + token.position,
    ...(positionLength > 1 && { positionLength }),
  };
}

/** Typed clients require these of an explained token. No filter changes a token's frequency. */
function withAttributes(shown: JsonObject, meter: Meter): JsonObject {
  const bytes = toUtf8(String(shown.token));
  meter.spend(COST.jsonObject + bytes.length * COST.comparison);
  const hex = Array.from(bytes, (byte) => byte.toString(16)).join(' ');
  return { ...shown, bytes: `[${hex}]`, positionLength: shown.positionLength ?? 1, termFrequency: 1 };
}
