import { stringifyJson } from '../../base/json.ts';
import type { ParsedDocument, Row } from '../../schema/fields/parsed-document.ts';
import type { RecordText } from '../../segments/documents/records.ts';
import { cutTexts, type TextRef } from '../../segments/documents/text-refs.ts';
import { SOURCE_TEXTS } from '../../segments/io/footer.ts';

/** Titles, names and most URLs are shorter, and so come with their record in one read. */
const LONG_STRING = 128;

/** A document's record, and the long strings of its source that no field keeps, which the record refers to. */
export function recordOf({ id, source, stored, rows }: ParsedDocument): { record: RecordText; texts: string[] } {
  const texts: string[] = [];
  let kept: KeptTexts | undefined;
  const refFor = (text: string): TextRef | undefined => {
    // UTF-8 cannot hold a lone surrogate, but JSON can.
    if (text.length < LONG_STRING || !text.isWellFormed()) return undefined;
    kept ??= keptTexts(rows);
    const found = kept.get(text.length)?.find((candidate) => candidate.text === text);
    return found ?? { field: SOURCE_TEXTS, rowsBack: 0, index: texts.push(text) - 1 };
  };
  const record = {
    id,
    source: source === undefined ? '' : stringifyJson(cutTexts(source, refFor)),
    stored: stored === undefined ? '' : stringifyJson(stored),
  };
  return { record, texts };
}

/** By length, since a map of the strings themselves would hash every character. */
type KeptTexts = Map<number, (TextRef & { readonly text: string })[]>;

function keptTexts(rows: readonly Row[]): KeptTexts {
  const kept: KeptTexts = new Map();
  for (const [row, { fields }] of rows.entries()) {
    for (const { kind, field, values } of fields) {
      if (kind !== 'grams') continue;
      for (const [index, text] of values.entries()) {
        if (!kept.has(text.length)) kept.set(text.length, []);
        kept.get(text.length)?.push({ text, field, rowsBack: rows.length - 1 - row, index });
      }
    }
  }
  return kept;
}
