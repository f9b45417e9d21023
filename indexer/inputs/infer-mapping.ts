/**
 * A mapping from the first documents. Where a later one differs it must fail rather than be bent to fit, so numbers
 * are never coerced: 2.5 in a field of integers is a bad record, not 2.
 */
import { isJsonObject, type Json, type JsonNumber, type JsonObject, setKey } from '../../base/json.ts';
import { dateFormat } from '../../schema/dates/date-format.ts';
import { STRING_MAPPING } from '../../schema/dynamic-mapping.ts';
import { isMetadataName } from '../../schema/metadata-fields.ts';
import { objectIn } from './json/read-json.ts';
import { linesOf } from './records/ndjson.ts';
import { DEFAULT_SAMPLE_BYTES, type ReadOptions } from './records/read-options.ts';
import { type Batch, type Source, weightOf } from './records/source.ts';
import { lookAhead } from './records/streams.ts';
import { ambiguousDate } from './records/written-dates.ts';

const LONG = { type: 'long', coerce: false };
const DOUBLE = { type: 'double', coerce: false };

/** For fields that the sample lacks. */
const DYNAMIC_TEMPLATES: JsonObject[] = [
  { integers: { match_mapping_type: 'long', mapping: LONG } },
  { decimals: { match_mapping_type: 'double', mapping: DOUBLE } },
];

const withTimes = (day: string): string => [day, `${day} H:mm:ss`, `${day} H:mm`].join('||');

const ISO = 'strict_date_optional_time';
const DAY_FIRST = withTimes('d/M/yyyy');
const MONTH_FIRST = withTimes('M/d/yyyy');
const DATE_FORMATS = [
  ISO,
  `${ISO}||yyyy-MM-dd HH:mm:ss||yyyy-MM-dd HH:mm:ss.SSS||yyyy-MM-dd HH:mm:ss.SSSSSS||yyyy-MM-dd HH:mm`,
  ...['yyyy/MM/dd', 'd.M.yyyy', 'd MMM yyyy'].map(withTimes),
  DAY_FIRST,
  MONTH_FIRST,
];

/** ISO 8601 also allows a year or a month alone, but `2024` is more often something else. */
const WHOLE_DATE = /^\d+[-/. ]\w+[-/. ]\d/;

const QUOTED_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** What the sample holds at one path. */
class FieldSurvey {
  private readonly kinds = new Set<'long' | 'double' | 'huge' | 'boolean' | 'string' | 'object'>();
  private readonly children = new Map<string, FieldSurvey>();
  /** The formats that read every string so far. */
  private dateFormats = DATE_FORMATS;
  private firstString: string | undefined;
  private stringsAreNumbers = true;

  constructor(private readonly path: string) {}

  add(value: Json): void {
    if (value === null) return;
    if (Array.isArray(value)) for (const item of value) this.add(item);
    else if (isJsonObject(value)) {
      this.kinds.add('object');
      for (const key of Object.keys(value)) this.child(key).add(value[key]);
    } else if (typeof value === 'string') {
      this.kinds.add('string');
      this.firstString ??= value;
      this.stringsAreNumbers &&= QUOTED_NUMBER.test(value);
      const fits = (format: string): boolean => WHOLE_DATE.test(value) && !!dateFormat(format).tryParse(value);
      if (this.dateFormats.length > 0) this.dateFormats = this.dateFormats.filter(fits);
    } else this.kinds.add(typeof value === 'boolean' ? 'boolean' : numberKind(value));
  }

  properties(options: ReadOptions, known: JsonObject = {}): JsonObject {
    const properties = { ...known };
    for (const [key, child] of this.children) {
      const mapping = isMetadataName(child.path) || Object.hasOwn(known, key) ? undefined : child.mapping(options);
      if (mapping) setKey(properties, key, mapping);
    }
    return properties;
  }

  /** A dotted key is the same field as nested objects are. */
  private child(key: string): FieldSurvey {
    const dot = key.indexOf('.');
    const name = dot < 0 ? key : key.slice(0, dot);
    const child = this.children.get(name) ?? new FieldSurvey(this.path === '' ? name : `${this.path}.${name}`);
    // An empty name cannot be mapped. The document is refused when it is indexed, which gives its line.
    if (name.trim() !== '') this.children.set(name, child);
    if (dot < 0) return child;
    child.kinds.add('object');
    return child.child(key.slice(dot + 1));
  }

  private mapping(options: ReadOptions): JsonObject | undefined {
    const { kinds } = this;
    const hasOnly = (...allowed: string[]): boolean => [...kinds].every((kind) => allowed.includes(kind));
    if (kinds.size === 0) return undefined;
    if (hasOnly('object')) return { properties: this.properties(options) };
    if (kinds.has('object')) {
      options.onWarning?.(
        `The field [${this.path}] holds both objects and plain values, so it is kept but not searchable.`,
      );
      return { type: 'object', enabled: false };
    }
    if (hasOnly('boolean')) return { type: 'boolean' };
    if (hasOnly('long')) return LONG;
    if (hasOnly('long', 'double')) return DOUBLE;
    if (hasOnly('long', 'huge')) return { type: 'keyword' };
    if (hasOnly('string') && this.stringsAreNumbers && !/id$/i.test(this.path)) {
      options.onWarning?.(
        `The field [${this.path}] holds numbers in quotes, so it is mapped as text and sorts as text.`,
      );
    }
    if (hasOnly('string')) return this.dateMapping(options) ?? STRING_MAPPING;
    options.onWarning?.(`The field [${this.path}] holds values of several types, so it is mapped as text.`);
    return STRING_MAPPING;
  }

  private dateMapping({ dateOrder }: ReadOptions): JsonObject | undefined {
    const ruledOut = dateOrder && (dateOrder === 'dmy' ? MONTH_FIRST : DAY_FIRST);
    const [format, other] = this.dateFormats.filter((candidate) => candidate !== ruledOut);
    if (other === MONTH_FIRST) throw ambiguousDate(`The field [${this.path}]`, String(this.firstString));
    if (format === undefined) return undefined;
    // Queries give their bounds in ISO 8601, whatever the documents use.
    return format === ISO
      ? { type: 'date' }
      : { type: 'date', format: format.startsWith(ISO) ? format : `${format}||${ISO}` };
  }
}

function numberKind(value: number | JsonNumber): 'long' | 'double' | 'huge' {
  if (typeof value === 'number') return Number.isInteger(value) ? 'long' : 'double';
  if (/[.e]/i.test(value.text)) return 'double';
  return BigInt.asIntN(64, BigInt(value.text)) === BigInt(value.text) ? 'long' : 'huge';
}

export function* documentsOf(batch: Batch): Generator<JsonObject> {
  if (batch.kind === 'lines') for (const { bytes } of linesOf(batch)) yield objectIn(bytes.toString()) ?? {};
  else for (const record of batch.records) if ('source' in record) yield record.source;
}

function inferDefinition(sample: readonly Batch[], options: ReadOptions, known: JsonObject): JsonObject {
  const root = new FieldSurvey('');
  for (const batch of sample) for (const document of documentsOf(batch)) root.add(document);
  return { mappings: { dynamic_templates: DYNAMIC_TEMPLATES, properties: root.properties(options, known) } };
}

const batchWeight = (batch: Batch): number => (batch.kind === 'lines' ? batch.bytes.length : weightOf(batch.records));

/**
 * Suggests the source's own definition or else an inferred one, in which the `known` properties are as given. The
 * sample is kept, so the source is read only once.
 */
export function withInferredMapping(source: Source, options: ReadOptions, known: JsonObject = {}): Source {
  let started: AsyncIterable<Batch> | undefined;
  return {
    ...source,
    async suggestDefinition() {
      const own = await source.suggestDefinition?.();
      if (own) return own;
      const { head, all } = await lookAhead(source.batches(), options.sampleBytes ?? DEFAULT_SAMPLE_BYTES, batchWeight);
      started = all;
      return inferDefinition(head, options, known);
    },
    batches: (schema, holdings) => started ?? source.batches(schema, holdings),
  };
}
