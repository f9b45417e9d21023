/** The options that a search, a `top_hits` aggregation and `inner_hits` share: which hits, and what to show of each. */

import { illegalArgument, parsingError } from '../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import { withoutNulls } from '../../base/null-options.ts';
import { boolean, integer, parseShape } from '../../base/shapes.ts';
import type { Schema } from '../../schema/schema.ts';
import { parseSourceOption, type SourceOption, WHOLE_SOURCE } from '../../schema/source-filter.ts';
import { BY_RELEVANCE, parseSort, type Sort, scriptsReadScores, usesScores } from '../rank/sort.ts';
import { highlight } from './highlight/highlight.ts';
import { matchingLines } from './lines/matching-lines.ts';
import { checkDocvalueFieldCount, docvalueFields } from './steps/docvalue-fields.ts';
import { explainHits } from './steps/explain.ts';
import type { FetchOption, FetchStep } from './steps/fetch-step.ts';
import { sourceFields } from './steps/fields.ts';
import { sequenceNumbers, versions } from './steps/identity.ts';
import { scriptFields } from './steps/script-fields.ts';
import { namesOfStoredFields, storedFields } from './steps/stored-fields.ts';

/** By the key that asks for it. */
const FETCH_OPTIONS: Readonly<Record<string, FetchOption>> = {
  docvalue_fields: docvalueFields,
  explain: explainHits,
  fields: sourceFields,
  highlight,
  matching_lines: matchingLines,
  script_fields: scriptFields,
  seq_no_primary_term: sequenceNumbers,
  stored_fields: storedFields,
  version: versions,
};

const OTHER_KEYS = new Set(['from', 'size', 'sort', 'track_scores', '_source']);

export interface HitOptions {
  readonly from: number;
  readonly size: number;
  readonly sort: Sort;
  readonly trackScores: boolean;
  /** Whether ranking or showing the hits takes their scores. */
  readonly needsScores: boolean;
  readonly showsScores: boolean;
  readonly source: SourceOption;
  /** False for `"stored_fields": "_none_"`. */
  readonly showsId: boolean;
  readonly steps: readonly FetchStep[];
  /** For the setting that limits them. What patterns find is counted again when hits are shown. */
  readonly docvalueFieldCount: number;
}

/** Refuses any key that is neither a shared option nor one of the caller's `ownKeys`. */
export function parseHitOptions(
  given: JsonObject,
  { what, defaultSize, ownKeys }: { what: string; defaultSize: number; ownKeys?: ReadonlySet<string> },
): HitOptions {
  const body = withoutNulls(given);
  const steps: FetchStep[] = [];
  for (const key of Object.keys(body)) {
    const option = getKey(FETCH_OPTIONS, key);
    if (!option && !OTHER_KEYS.has(key) && !ownKeys?.has(key)) throw parsingError(`Unknown key [${key}] in ${what}`);
    const step = option?.(body[key], body);
    if (step) steps.push(step);
  }
  const sort = parseSort(body.sort);
  const size = parseCount(body.size, 'size') ?? defaultSize;
  const trackScores = body.track_scores !== undefined && parseShape(boolean, body.track_scores, 'track_scores');
  const stored = body.stored_fields === undefined ? undefined : namesOfStoredFields(body.stored_fields);
  const showsId = !stored?.includes('_none_');
  const hasScriptFields = isJsonObject(body.script_fields) && Object.keys(body.script_fields).length > 0;
  const impliedSource = (stored?.includes('_source') ?? !hasScriptFields) ? WHOLE_SOURCE : false;
  const source = body._source === undefined ? impliedSource : parseSourceOption(body._source);
  if (!showsId && (source || body.fields !== undefined)) {
    throw illegalArgument('[stored_fields] cannot be [_none_] when [_source] or [fields] is requested');
  }
  const from = parseCount(body.from, 'from') ?? 0;
  const showsScores = size > 0 && (trackScores || usesScores(sort));
  return {
    from,
    size,
    sort,
    trackScores,
    needsScores: showsScores || (size > 0 && scriptsReadScores(sort)),
    showsScores,
    source,
    showsId,
    steps,
    docvalueFieldCount: [body.docvalue_fields ?? []].flat().length,
  };
}

/** In `top_hits` and nested inner hits, a score that is one of several sort keys appears only among the `sort` values. */
export const withInnerScores = <Options extends HitOptions>(options: Options): Options => ({
  ...options,
  showsScores: options.trackScores || options.sort === BY_RELEVANCE,
});

function parseCount(value: Json | undefined, name: string): number | undefined {
  if (value === undefined) return undefined;
  const count = parseShape(integer, value, name);
  if (count < 0) throw illegalArgument(`[${name}] parameter cannot be negative, found [${count}]`);
  return count;
}

export function checkResultWindow(options: HitOptions, schema: Schema): void {
  checkWindow(options, schema.limits.maxResultWindow, 'index.max_result_window');
  checkDocvalueFieldCount(options.docvalueFieldCount, schema);
}

export function checkInnerWindow(options: HitOptions, schema: Schema): void {
  checkWindow(options, schema.limits.maxInnerResultWindow, 'index.max_inner_result_window');
  checkDocvalueFieldCount(options.docvalueFieldCount, schema);
}

function checkWindow({ from, size }: HitOptions, limit: number, setting: string): void {
  if (from + size <= limit) return;
  throw illegalArgument(
    `Result window is too large, from + size must be less than or equal to: [${limit}] but was [${from + size}]. ` +
      `Page with search_after or a scroll, or raise the [${setting}] setting.`,
  );
}
