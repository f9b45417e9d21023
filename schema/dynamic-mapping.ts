/** Chooses the mapping of a field from the first value that it is given. */
import { isJsonObject, type Json, JsonNumber, type JsonObject } from '../base/json.ts';
import { DEFAULT_DATE_FORMAT, mappedDateFormat } from './dates/date-format.ts';
import { compileTemplate, type DynamicTemplate, type ValueKind } from './dynamic-templates.ts';
import { listOf } from './fields/parameters.ts';
import { DECIMAL } from './types/decimal.ts';

const DATE_FORMATS = [DEFAULT_DATE_FORMAT, 'yyyy/MM/dd HH:mm:ss||yyyy/MM/dd||epoch_millis'];
const INTEGER = /^[+-]?\d+$/;
const TYPE_OF_KIND: Partial<Record<ValueKind, string>> = { string: 'text', double: 'float' };
export const STRING_MAPPING = { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 256 } } };

const isLong = (text: string): boolean =>
  text.length <= 20 && INTEGER.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);

export class DynamicMapping {
  private readonly templates: DynamicTemplate[];
  private readonly dateFormats: string[];

  constructor(private readonly mappings: JsonObject) {
    this.templates = listOf(mappings.dynamic_templates).map(compileTemplate);
    const formats = listOf(mappings.dynamic_date_formats ?? DATE_FORMATS).map(String);
    this.dateFormats = mappings.date_detection === false ? [] : formats;
  }

  /** `value` is neither null nor an array. Undefined if only a template will do, and none matches. */
  infer(path: string, name: string, value: Json, needsTemplate: boolean): JsonObject | undefined {
    const { kind, format } = this.detect(value);
    const type = TYPE_OF_KIND[kind] ?? kind;
    const templated = this.templates.find((template) => template.matches(path, name, kind))?.mapping(name, type);
    if (!templated && needsTemplate) return undefined;
    const mapping = templated ?? (kind === 'string' ? STRING_MAPPING : { type });
    return format !== undefined && mapping.type === 'date' ? { format, ...mapping } : mapping;
  }

  private detect(value: Json): { kind: ValueKind; format?: string } {
    if (typeof value === 'boolean') return { kind: 'boolean' };
    if (isJsonObject(value)) return { kind: 'object' };
    const text = String(value);
    const isNumber = typeof value === 'number' || value instanceof JsonNumber;
    if (!DECIMAL.test(text)) {
      const format = this.dateFormats.find((pattern) => mappedDateFormat(pattern).tryParse(text));
      if (format !== undefined) return { kind: 'date', format };
    } else if (isNumber || this.mappings.numeric_detection === true) return { kind: isLong(text) ? 'long' : 'double' };
    return { kind: 'string' };
  }
}
