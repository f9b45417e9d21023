/** The `sources` of `composite`: each gives one part of a bucket's key. */
import * as z from 'zod';
import { unsupported } from '../../../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject } from '../../../../base/json.ts';
import { lazy } from '../../../../base/lazy.ts';
import { withoutNulls } from '../../../../base/null-options.ts';
import { boolean, isScalar, oneOf, type Params, parseShape } from '../../../../base/shapes.ts';
import type { SortClause } from '../../../rank/sort.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import type { Definition } from '../../tree/aggregation.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import { dateStepParameters, dateSteps, numberStepParameters, numberSteps, type Steps } from '../histograms/steps.ts';

/** `field` is the name that the request gave it. */
export interface CompositeSource extends SortClause {
  readonly values: ValueSource;
  readonly steps: Steps | undefined;
  /** An infinity, which stands for a row without a value. Undefined if such rows are left out. */
  readonly missingKey: number | undefined;
  show(key: SortKey): Json;
  /** Reads its part of `after`. */
  parse(value: Json): SortKey;
}

const common = () => ({
  ...sourceParameters(),
  missing: z.never().optional(),
  order: oneOf('asc', 'desc').default('asc'),
  missing_bucket: boolean.default(false),
  missing_order: oneOf('default', 'first', 'last').default('default'),
});

const shapes = lazy(() => ({
  terms: z.strictObject(common()),
  histogram: z.strictObject({ ...common(), ...numberStepParameters() }),
  dates: z.strictObject({ ...common(), ...dateStepParameters() }),
}));

export function parseSource(json: JsonObject, definition: Definition): CompositeSource {
  const [name, ...others] = Object.keys(json);
  const typed = name === undefined ? undefined : getKey(json, name);
  const types = isJsonObject(typed) ? Object.entries(withoutNulls(typed)) : [];
  if (others.length > 0 || types.length !== 1) {
    throw definition.invalid('each of [sources] must be like {"name": {"terms": {"field": "..."}}}');
  }
  const [[type, body]] = types;
  if (type === 'terms') return sourceOf(name, parseShape(shapes().terms, body, type), 'term', undefined, definition);
  if (type === 'histogram') {
    const params = parseShape(shapes().histogram, body, type);
    return sourceOf(name, params, 'number', numberSteps(params, definition), definition);
  }
  if (type !== 'date_histogram') throw unsupported(`The source [${type}] of a [composite] aggregation`);
  const params = parseShape(shapes().dates, body, type);
  return sourceOf(name, params, 'date', dateSteps(params, definition), definition);
}

function sourceOf(
  name: string,
  params: Params<ReturnType<typeof common>>,
  expected: 'term' | 'number' | 'date',
  steps: Steps | undefined,
  definition: Definition,
): CompositeSource {
  const values = new ValueSource(params, definition, expected);
  const sign = params.order === 'asc' ? 1 : -1;
  const missingSide = { default: -1, first: -sign, last: sign }[params.missing_order];
  const missingKey = params.missing_bucket ? missingSide * Number.POSITIVE_INFINITY : undefined;
  // Dates stay milliseconds unless a format is asked for.
  const format = params.format === undefined ? undefined : values.format;
  return {
    field: name,
    sign,
    values,
    steps,
    missingKey,
    show(key) {
      if (key === missingKey) return null;
      if (values.kind === 'boolean' && steps === undefined) return key !== 0;
      return format && typeof key !== 'string' ? format(key) : values.show(key);
    },
    parse(value) {
      if (value === null && missingKey !== undefined) return missingKey;
      if (!isScalar(value)) throw definition.invalid(`[after.${name}] must be a value of its source`);
      return values.kind === 'date' && format === undefined ? values.parseBound(value) : values.parse(value);
    },
  };
}
