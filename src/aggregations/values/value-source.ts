/** The `field` or `script` that an aggregation reads, with its `missing` and `format`, across the searched indexes. */
import { byteKey, bytesOfKey, toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { illegalArgument, unsupported } from '../../../base/errors.ts';
import { type Json, jsonNumeric } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import { json, oneOf, type Params, readNumber, type Scalar, scalar, string } from '../../../base/shapes.ts';
import { dateFormat } from '../../../schema/dates/date-format.ts';
import { parseDateMath } from '../../../schema/dates/date-math.ts';
import { timeZone } from '../../../schema/dates/time-zone.ts';
import type { Field } from '../../../schema/fields/field.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { formatDecimal } from '../../../schema/types/decimal-format.ts';
import type { Planner } from '../../dsl/planner.ts';
import { formatTerm, requireDocValues } from '../../rank/key-type.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import type { Definition } from '../tree/aggregation.ts';
import type { CollectorScope } from '../tree/collector.ts';
import type { SegmentValues, ValueReader } from './batch-values.ts';
import { ScriptTerms } from './script-terms.ts';
import { type Computation, type KeyScript, keyScriptOf, openScriptValues } from './script-values.ts';
import { openField, renumbered, withBuffersClaimed, withMissing } from './segment-values.ts';
import { SharedTerms } from './shared-terms.ts';
import { isIdOrIndex } from './term-lists.ts';

export const sourceParameters = () => ({
  field: string.optional(),
  script: json.optional(),
  missing: scalar.nullish(),
  format: string.optional(),
  time_zone: string.optional(),
  value_type: oneOf('string', 'long', 'double', 'number', 'date', 'boolean').optional(),
});

type SourceParams = Params<ReturnType<typeof sourceParameters>>;

type Kind = 'term' | 'number' | 'date' | 'boolean';

const kindOf = (field: Field): Kind => (field.family === 'number' ? field.kind : 'term');

export class ValueSource {
  readonly kind: Kind;
  /** Whether numbers are whole. */
  readonly isInteger: boolean;
  /** As the first index that has it maps it. */
  readonly field: Field | undefined;
  /** Undefined where numbers are shown only as numbers. */
  readonly format: ((value: Numeric) => string) | undefined;
  readonly name: string;
  /** What a row without a value gets. */
  readonly missing: SortKey | undefined;
  /** Present if its values are terms that are computed. No segment has a list of those. */
  readonly scriptTerms: ScriptTerms | undefined;
  private shared: SharedTerms | undefined;
  /** For each searched index, if its values are computed. */
  private readonly scripts: ReadonlyMap<Planner, KeyScript> | undefined;
  private readonly datePattern: string | undefined;

  /** `expected` is what an unmapped field is taken for. Unless it is `term`, the field must hold numbers. */
  constructor(
    private readonly params: SourceParams,
    private readonly definition: Definition,
    expected: Kind,
  ) {
    const script = params.script ?? undefined;
    if (params.field === undefined && script === undefined)
      throw definition.invalid('[field] is required, or a [script]');
    this.name = params.field ?? '_script';
    if (this.name === '_id' && definition.nestedPath !== undefined) {
      throw definition.invalid('nested objects have no [_id]. Go back to their documents with [reverse_nested]');
    }
    definition.fields.add(this.name);
    const fields = isIdOrIndex(this.name) ? [] : mappedFields(this.name, definition);
    const [mapped] = fields;
    const ownKind = mapped ? kindOf(mapped) : isIdOrIndex(this.name) ? 'term' : unmappedKind(params, expected);
    this.kind = script !== undefined && params.value_type === 'string' ? 'term' : ownKind;
    // The terms of a script are plain strings, whatever they were made from.
    this.field = script !== undefined && this.kind === 'term' ? undefined : mapped;
    if (this.kind === 'term' && expected !== 'term') {
      const type = mapped?.type ?? 'keyword';
      throw illegalArgument(
        `Field [${this.name}] of type [${type}] is not supported for aggregation [${definition.type}]`,
      );
    }
    if (this.field) checkValueType(params.value_type, this.field, definition);
    this.datePattern = params.format ?? (this.field?.family === 'number' ? this.field.dateFormat : undefined);
    this.format = this.chooseFormat();
    this.missing = params.missing == null ? undefined : this.parse(params.missing);
    this.isInteger =
      (script === undefined || (params.field === undefined && params.value_type !== undefined)) &&
      fields.every((field) => field.family === 'number' && field.isInteger) &&
      params.value_type !== 'double' &&
      (typeof this.missing !== 'number' || Number.isInteger(this.missing));
    if (script === undefined && !fields.some(({ runtime }) => runtime)) return;
    const keys = this.kind === 'term' ? 'term' : this.isInteger ? 'integer' : 'double';
    this.scripts = compileScripts({ script, fieldName: params.field, keys, field: this.field }, definition);
    if (keys === 'term') this.scriptTerms = new ScriptTerms(definition.meter);
  }

  get isComputed(): boolean {
    return this.scripts !== undefined;
  }

  /** Has its terms numbered alike in all segments. Call it while parsing. Undefined if its values are numbers. */
  shareTerms(): SharedTerms | undefined {
    const { name, missing, definition } = this;
    if (this.kind !== 'term' || this.scriptTerms) return this.scriptTerms;
    const isNested = definition.nestedPath !== undefined;
    const make = (): SharedTerms => new SharedTerms(name, missing as string | undefined, isNested);
    this.shared = remembered(definition.numberings, JSON.stringify([name, missing, isNested]), make) as SharedTerms;
    return this.shared;
  }

  /** A term is its shared ordinal after `shareTerms`. Otherwise it is its segment's own, and a missing one is 0. */
  reader(scope: CollectorScope): ValueReader {
    const { memory, meter } = scope;
    const { missing, shared } = this;
    return withBuffersClaimed(async (leaf) => {
      const script = this.scripts?.get(leaf.planner);
      if (script) return this.openComputed(script, leaf, scope);
      const map = shared?.mapOf(leaf);
      const own = await openField(leaf, this.name);
      const values = map ? renumbered(own, map, meter) : own;
      if (missing === undefined) return values;
      return withMissing(values, typeof missing === 'string' ? (shared?.missingOrdinal ?? 0) : missing, meter);
    }, memory);
  }

  private openComputed(script: KeyScript, leaf: Leaf, scope: CollectorScope): SegmentValues {
    const { missing, scriptTerms, definition } = this;
    const onlyCounts = definition.type === 'value_count' || definition.type === 'missing';
    const ordinalOf = (key: string): number => (onlyCounts ? 0 : (scriptTerms?.ordinalOf(key, scope) ?? 0));
    const values = openScriptValues(script, leaf, scope, ordinalOf);
    if (missing === undefined) return values;
    return withMissing(values, typeof missing === 'string' ? ordinalOf(missing) : missing, scope.meter);
  }

  /** The key that a value in a request stands for. Dates may use date math. */
  parse(value: Scalar): SortKey {
    const { field, kind, params } = this;
    const text = String(value);
    if (kind === 'term') return byteKey(field?.family === 'ip' ? field.parse(text) : toUtf8(text));
    if (kind === 'date') {
      return parseDateMath(text, { now: this.definition.now, format: this.datePattern, timeZone: params.time_zone });
    }
    if (kind === 'boolean' && (text === 'true' || text === 'false')) return Number(text === 'true');
    const number = readNumber(value);
    if (number === undefined) throw this.definition.invalid(`[${text}] is not a number, as field [${this.name}] needs`);
    const isWhole = field?.family === 'number' && field.isInteger && /^-?\d+$/.test(text);
    return isWhole && !Number.isSafeInteger(number) ? BigInt(text) : number;
  }

  /** Like `parse`, for a bound. A JSON number is taken as it is, even for a date. */
  parseBound(value: Scalar): number {
    return Number(typeof value === 'string' || typeof value === 'boolean' ? this.parse(value) : value);
  }

  show(key: SortKey): Json {
    return typeof key === 'string' ? formatTerm(bytesOfKey(key), this.field) : jsonNumeric(key);
  }

  private chooseFormat(): ValueSource['format'] {
    const { format, time_zone } = this.params;
    const zone = timeZone(time_zone);
    if (this.kind === 'date') {
      const dates = dateFormat(this.datePattern);
      return (millis) => {
        const text = dates.format(Math.trunc(Number(millis)), zone);
        this.definition.meter.spend(COST.formattedValue + text.length * COST.interpreterStep);
        return text;
      };
    }
    if (this.kind === 'number') return format === undefined ? undefined : (value) => formatDecimal(value, format);
    if (format !== undefined && this.field) {
      throw illegalArgument(`Field [${this.name}] of type [${this.field.type}] does not support custom formats`);
    }
    return this.kind === 'boolean' ? (value) => String(value !== 0) : undefined;
  }
}

/** Whether its values are spelled as numbers or as strings, they come to as many. */
const COUNTING_TYPES = ['cardinality', 'value_count', 'missing'];

/** A mapped field's values keep their own type. */
function checkValueType(valueType: SourceParams['value_type'], field: Field, { type, invalid }: Definition): void {
  if (valueType === undefined || (valueType === 'string') === (kindOf(field) === 'term')) return;
  if (valueType !== 'string')
    throw invalid(`[value_type] is [${valueType}], but [${field.name}] does not hold numbers`);
  if (!COUNTING_TYPES.includes(type))
    throw unsupported(`[value_type] string on the ${field.type} field [${field.name}]`);
}

function compileScripts(computation: Computation, { planners, fields }: Definition): Map<Planner, KeyScript> {
  const scripts = new Map(planners.map((planner) => [planner, keyScriptOf(computation, planner.context)]));
  for (const { readsScore } of scripts.values()) if (readsScore) fields.add('_score');
  return scripts;
}

function mappedFields(name: string, { planners, type, invalid }: Definition): Field[] {
  const fields = planners.flatMap(({ schema }) => schema.field(name) ?? []);
  for (const field of fields) {
    // These only count values, and a point has one in the column of its field's name.
    const countsPoints = field.family === 'point' && field.docValues && (type === 'missing' || type === 'value_count');
    if (!countsPoints) requireDocValues(field);
    if (
      field.family !== fields[0].family &&
      [field, fields[0]].some(({ family }) => family === 'number' || family === 'ip')
    ) {
      throw invalid(`field [${name}] is a [${fields[0].type}] in one index and a [${field.type}] in another`);
    }
  }
  return fields;
}

function unmappedKind({ value_type: type }: SourceParams, expected: Kind): Kind {
  if (type === undefined) return expected;
  return type === 'date' || type === 'boolean' ? type : type === 'string' ? 'term' : 'number';
}
