/** Documents are read in two steps: their records, each parsed and cut down as it arrives, and then their long strings. */
import { COST } from '../../base/costs.ts';
import { MalformedDataError } from '../../base/errors.ts';
import { type JsonObject, parseJson } from '../../base/json.ts';
import { BYTES_PER_JSON_CHARACTER, memoryOfJson } from '../../base/json-memory.ts';
import { remembered } from '../../base/lazy.ts';
import type { Meter } from '../../base/meter.ts';
import { readValues } from '../texts/row-values.ts';
import type { TextColumn } from '../texts/text-column.ts';
import type { Records } from './records.ts';
import { MARK_IN_JSON, restoreTexts, type TextRef } from './text-refs.ts';

export interface StoredDocument {
  readonly id: string;
  readonly source: JsonObject | undefined;
  readonly stored?: JsonObject;
}

/** Claims the memory that documents will hold, as early as that is known. It may throw. */
export type Claim = (bytes: number) => void;

/** What to keep of each document. By default, all. */
export interface DocumentParts {
  /**
   * Picks the wanted part of a source by its keys alone: long strings are not there yet. `at` is a position among the
   * rows that are read. A row that comes twice is parsed once, so the source must be left unchanged.
   */
  pick?(source: JsonObject, at: number): JsonObject | undefined;
  readonly withoutStored?: boolean;
  readonly claim?: Claim;
}

interface DocumentStructures {
  records(): Records;
  texts(field: string): TextColumn | undefined;
}

/** The long strings that one document wants of one row of one column. */
interface WantedTexts {
  readonly field: string;
  readonly row: number;
  readonly indexes: Set<number> | undefined;
}

/** Documents whose long strings are still references. */
export class Outlines {
  private readonly documents: StoredDocument[];
  /** By a document's position, and then by `keyOf`. */
  private readonly wantedTexts = new Map<number, Map<string, WantedTexts>>();

  private constructor(
    private readonly segment: DocumentStructures,
    private readonly rows: readonly number[],
  ) {
    this.documents = new Array(rows.length);
  }

  static async read(
    segment: DocumentStructures,
    rows: readonly number[],
    { pick, withoutStored, claim }: DocumentParts,
    meter: Meter,
  ): Promise<Outlines> {
    const outlines = new Outlines(segment, rows);
    await segment.records().read(rows, (record, places) => {
      const [json, storedJson] = [record.source, withoutStored ? '' : record.stored];
      meter.spend((json.length + storedJson.length) * COST.jsonCharacter);
      const [whole, stored] = [parseObject(json), parseObject(storedJson)];
      const hasTexts = json.includes(MARK_IN_JSON);
      for (const at of places) {
        meter.spend(2 * COST.jsonObject);
        const source = whole && pick ? pick(whole, at) : whole;
        const sourceBytes = source === whole ? json.length * BYTES_PER_JSON_CHARACTER : memoryOfJson(source);
        // What is kept is copied by collections of garbage, and walked again for its long strings and as it is written.
        meter.spend(sourceBytes * COST.jsonCharacter);
        claim?.(sourceBytes + storedJson.length * BYTES_PER_JSON_CHARACTER);
        outlines.documents[at] = { id: record.id, source, stored };
        if (!source || !hasTexts) continue;
        // It is copied to find them, and again to put them in.
        meter.spend(sourceBytes * COST.jsonCharacter);
        outlines.noteTexts(source, at, source === whole);
      }
    });
    return outlines;
  }

  /** About the size of a document's long strings, from the tables alone. */
  textBytes(at: number): number {
    let bytes = 0;
    for (const { field, row } of this.wantedTexts.get(at)?.values() ?? []) {
      bytes += this.segment.texts(field)?.bytesOfRow(row) ?? 0;
    }
    return bytes;
  }

  /** The documents from `start` up to `end`, with their long strings, which are not kept here. */
  async complete(claim?: Claim, start = 0, end = this.rows.length): Promise<StoredDocument[]> {
    const documents = this.documents.slice(start, end);
    if (this.wantedTexts.size === 0) return documents;
    const byField = new Map<string, WantedTexts[]>();
    for (let at = start; at < end; at++) {
      for (const wanted of this.wantedTexts.get(at)?.values() ?? []) {
        remembered(byField, wanted.field, () => []).push(wanted);
      }
    }
    const loaded = new Map<WantedTexts | undefined, readonly string[]>();
    const readField = async ([field, wanted]: [string, WantedTexts[]]): Promise<void> => {
      const column = this.segment.texts(field);
      const values = column ? await readValues(column, wanted, claim) : [];
      for (const [at, own] of values.entries()) loaded.set(wanted[at], own);
    };
    await Promise.all(Array.from(byField, readField));
    return documents.map((document, at) => {
      const own = this.wantedTexts.get(start + at);
      if (!own || !document.source) return document;
      const source = restoreTexts(document.source, (ref) => present(loaded.get(own.get(keyOf(ref)))?.[ref.index]));
      return { ...document, source };
    });
  }

  private noteTexts(source: JsonObject, at: number, isWhole: boolean): void {
    const own = remembered(this.wantedTexts, at, () => new Map<string, WantedTexts>());
    restoreTexts(source, (ref) => {
      const { field, rowsBack, index } = ref;
      const row = this.rows[at] - rowsBack;
      const wanted = remembered(own, keyOf(ref), () => ({
        field,
        row,
        indexes: isWhole ? undefined : new Set<number>(),
      }));
      wanted.indexes?.add(index);
      return '';
    });
  }
}

const keyOf = ({ rowsBack, field }: TextRef): string => `${rowsBack}:${field}`;

function parseObject(json: string): JsonObject | undefined {
  try {
    return json === '' ? undefined : (parseJson(json) as JsonObject);
  } catch {
    throw new MalformedDataError('a document is not JSON');
  }
}

function present(text: string | undefined): string {
  if (text === undefined) throw new MalformedDataError('a document refers to text that is not there');
  return text;
}
