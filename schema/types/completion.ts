import { fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { illegalArgument } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import { type Meter, UNMETERED } from '../../base/meter.ts';
import type { Analyzer } from '../analysis/components/analyzer.ts';
import type { CompletionContext, CompletionField } from '../fields/field.ts';
import { flag, integer, listOf, OBJECT, readInteger, readText, TEXT, updatable } from '../fields/parameters.ts';
import { CONTEXTS, contextsOf, headsOfPaths, readHeads } from './completion-contexts.ts';
import { type FieldType, type Mapper, plainLayout } from './field-type.ts';

const WORD_SEPARATOR = '\x1f';
const WEIGHT_BYTES = 4;
/** Synonyms multiply the ways to read an input. */
const MAX_FORMS = 1000;
/** Contexts multiply the terms of a document. */
const MAX_FILED = 100_000;
const LAYOUT = plainLayout(false);

interface CompletionEntry {
  /** The input as the user gave it. */
  readonly text: string;
  readonly weight: number;
  /** How its terms start, for each value that it gives to a context. */
  readonly heads: readonly string[];
}

/** Every path through the analyzed text, as one string each. */
function analyzedForms(analyzer: Analyzer, text: string, mapping: JsonObject, meter: Meter = UNMETERED): string[] {
  const separator = mapping.preserve_separators === false ? '' : WORD_SEPARATOR;
  const gap = mapping.preserve_position_increments === false ? '' : separator;
  // The forms that end where each position begins, each with a separator after it.
  const reaching = new Map<number, string[]>([[0, ['']]]);
  let last = 0;
  for (const { term, position, positionLength } of analyzer.analyze(text, meter)) {
    const before =
      reaching.get(position) ?? (reaching.get(last) ?? []).map((form) => form + gap.repeat(position - last));
    reaching.set(position, before);
    const next = position + positionLength;
    const forms = [...(reaching.get(next) ?? []), ...before.map((form) => form + term + separator)];
    if (forms.length > MAX_FORMS) throw illegalArgument(`[${text}] can be analyzed in more than ${MAX_FORMS} ways`);
    reaching.set(next, forms);
    last = Math.max(last, next);
  }
  const forms = last === 0 ? [] : (reaching.get(last) ?? []);
  return [...new Set(forms.map((form) => form.slice(0, form.length - separator.length)))];
}

function readEntries(value: Json, known: readonly CompletionContext[]): CompletionEntry[] {
  if (!isJsonObject(value)) return value === null ? [] : [{ text: readText(value), weight: 1, heads: [] }];
  const { input, weight, contexts, ...others } = value;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw illegalArgument(`[${unknown}] is none of [input], [weight] and [contexts]`);
  const heads = contexts === undefined ? [] : readHeads(contexts, known);
  return listOf(input).map((text) => ({ text: readText(text), weight: readInteger(weight ?? 1), heads }));
}

function encode(form: string, { text, weight }: CompletionEntry): Uint8Array {
  const term = toUtf8(`${form}${'\0'.repeat(1 + WEIGHT_BYTES)}${text}`);
  new DataView(term.buffer, term.byteOffset).setUint32(term.indexOf(0) + 1, weight);
  return term;
}

function weightOf(term: Uint8Array): number {
  const at = term.indexOf(0) + 1;
  return (term[at] << 24) | (term[at + 1] << 16) | (term[at + 2] << 8) | term[at + 3];
}

/** Cuts between characters, not between the halves of one. */
const truncate = (text: string, length: number): string =>
  text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length + 1 : length);

export const completionType: FieldType = {
  parameters: {
    analyzer: TEXT,
    search_analyzer: updatable(TEXT),
    preserve_separators: flag(true),
    preserve_position_increments: flag(true),
    max_input_length: updatable(integer(1)),
    contexts: CONTEXTS,
    meta: updatable(OBJECT),
  },
  shownDefaults: {
    analyzer: 'simple',
    preserve_separators: true,
    preserve_position_increments: true,
    max_input_length: 50,
  },
  create(common, mapping, { analysis }): Mapper<CompletionEntry[]> {
    const analyzer = analysis.analyzer(String(mapping.analyzer));
    const searchAnalyzer = analysis.analyzer(String(mapping.search_analyzer ?? mapping.analyzer));
    const maxLength = Number(mapping.max_input_length);
    const contexts = contextsOf(mapping);
    const field: CompletionField = {
      ...common,
      family: 'completion',
      docValues: false,
      contexts,
      searchKeys: (prefix, meter) => analyzedForms(searchAnalyzer, prefix, mapping, meter),
      weightOf,
      inputOf: (term) => fromUtf8(term, term.indexOf(0) + 1 + WEIGHT_BYTES),
    };
    return {
      field,
      forSubfields: (value) => readEntries(value, contexts).map(({ text }) => text),
      read(value) {
        const entries = readEntries(value, contexts).filter(({ text }) => text.trim() !== '');
        if (entries.some(({ text }) => ['\0', '\x1e', WORD_SEPARATOR].some((reserved) => text.includes(reserved)))) {
          throw illegalArgument('an input cannot hold the characters U+0000, U+001E and U+001F');
        }
        return entries.map((entry) => ({ ...entry, text: truncate(entry.text, maxLength) }));
      },
      index(values, entries, row) {
        const shared = contexts.length === 0 ? [''] : headsOfPaths(contexts, row ?? new Map());
        let filed = 0;
        const terms = values.flat().flatMap((entry) => {
          const heads = [...new Set([...shared, ...entry.heads])];
          if (heads.length === 0)
            throw illegalArgument(`Contexts are mandatory in the completion field [${field.name}]`);
          const forms = analyzedForms(analyzer, entry.text, mapping);
          filed += contexts.length === 0 ? 0 : heads.length * forms.length;
          if (filed > MAX_FILED) {
            throw illegalArgument(`The inputs of [${field.name}] times their contexts are more than ${MAX_FILED}`);
          }
          return heads.flatMap((head) => forms.map((form) => encode(head + form, entry)));
        });
        if (terms.length > 0) entries.push({ kind: 'terms', field: field.name, layout: LAYOUT, values: terms });
      },
    };
  },
};
