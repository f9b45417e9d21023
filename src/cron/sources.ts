/** `SKERRY_SOURCES`: what the cron trigger keeps indexed. */
import * as z from 'zod';
import { isJsonObject, type Json, parseJson } from '../../base/json.ts';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  ESCAPES,
  ORIENTS,
  QUOTE,
  type ReadOptions,
} from '../../indexer/inputs/records/read-options.ts';
import type { IndexJob } from '../../indexer/job/plan.ts';
import { objectOr } from '../../schema/fields/parameters.ts';
import { misconfigured, textVariable, type Variables } from '../platform/variables.ts';

export interface ConfiguredSource {
  /** A URL, the key of an object in the store, or a prefix of keys that ends in a slash. */
  readonly input: string;
  readonly headers?: Record<string, string>;
  readonly reading: ReadOptions;
  readonly job: Omit<IndexJob, 'source'>;
}

export const isUrl = (input: string): boolean => /^https?:\/\//i.test(input);

function isInput(input: string): boolean {
  if (!isUrl(input)) return /^[^/]/.test(input) && !input.includes('://');
  return URL.canParse(input) && new URL(input).username + new URL(input).password === '';
}

const lacksAliases = (config: Json): boolean => Object.keys(objectOr(objectOr(config).aliases)).length === 0;

function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** Apart from the first three, the flags of `skerry index`. */
const shape = () =>
  z.strictObject({
    index: z.string(),
    input: z.string().refine(isInput, 'must be a key in the store, or an http(s) URL with no password (see headers)'),
    headers: z
      .record(z.string().regex(/^[\w-]+$/), z.string().regex(/^[ -~]*$/, 'must be one line of ASCII'))
      .optional(),
    config: z
      .custom<Json>(isJsonObject, 'must be a create-index body')
      .refine(lacksAliases, 'must not have aliases: add them with POST /_aliases')
      .optional(),
    id_field: z.string().optional(),
    grep: z.array(z.string()).optional(),
    scope: z.string().optional(),
    append: z.boolean().optional(),
    skip_bad: z.boolean().optional(),
    force: z.boolean().optional(),
    format: z.enum(['json', 'csv']).optional(),
    encoding: z.string().refine(isEncoding, 'must be the name of an encoding, such as windows-1250').optional(),
    records: z.string().optional(),
    delimiter: z
      .string()
      .regex(/^[^"\r\n]+$/, 'must be the text between cells')
      .optional(),
    quote: z.string().regex(QUOTE, 'must be the punctuation mark that encloses cells, or none').optional(),
    escape: z.enum(ESCAPES).optional(),
    orient: z.enum(ORIENTS).optional(),
    header_line: z.int().min(0).optional(),
    decimal: z.enum(DECIMAL_MARKS).optional(),
    date_order: z.enum(DATE_ORDERS).optional(),
  });

/** Unchecked, so that a mistake in one entry does not hold up the others. */
export function sourceEntries(variables: Variables): Json[] {
  const form = 'SKERRY_SOURCES must be a list, such as [{"index": "books", "input": "incoming/books.ndjson"}]';
  let entries = variables.SKERRY_SOURCES;
  try {
    if (typeof entries !== 'object') entries = parseJson(textVariable(variables, 'SKERRY_SOURCES') ?? '[]');
  } catch {
    throw misconfigured(`${form}, but is not valid JSON.`); // the parser's message would quote it, secrets and all
  }
  if (!Array.isArray(entries)) throw misconfigured(`${form}.`);
  return entries;
}

/** The index and the scope that an entry is about, if it says so, however wrong the rest of it is. */
export function targetOf(entry: Json): { index?: string; scope?: string } {
  const { index, scope } = isJsonObject(entry) ? entry : { index: null, scope: null };
  return { index: typeof index === 'string' ? index : undefined, scope: typeof scope === 'string' ? scope : undefined };
}

export function parseSource(entry: Json, entries: readonly Json[]): ConfiguredSource {
  const where = `Entry ${entries.indexOf(entry) + 1} of SKERRY_SOURCES`;
  const parsed = shape().safeParse(entry);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw misconfigured(`${where} is wrong${path.length > 0 ? ` at [${path.join('.')}]` : ''}: ${message}.`);
  }
  const { index, input, headers, config, grep, scope, append, force } = parsed.data;
  const rivals = entries.filter((other) => other !== entry).map(targetOf);
  if (rivals.some((rival) => rival.index === index && (scope === undefined || rival.scope === scope))) {
    throw misconfigured(`${where} shares [${index}] with another, whose documents it would delete. Give each a scope.`);
  }
  const options = { idField: parsed.data.id_field, scope, append, skipBad: parsed.data.skip_bad, force };
  const { format, encoding, records, orient, delimiter, quote, decimal } = parsed.data;
  const { escape: style, header_line: headerLine, date_order: dateOrder } = parsed.data;
  const reading = {
    format,
    encoding,
    records,
    orient,
    delimiter,
    quote,
    escape: style,
    headerLine,
    decimal,
    dateOrder,
  };
  return { input, headers, reading, job: { index, config, grep, options } };
}
