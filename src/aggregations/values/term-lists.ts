import { compareBytes } from '../../../base/bytes/arrays.ts';
import type { Bitset } from '../../../base/bytes/bitset.ts';
import { byteKey, toUtf8 } from '../../../base/bytes/utf8.ts';
import { ID_FIELD } from '../../../schema/fields/parsed-document.ts';
import { TermCursor } from '../../../segments/terms/term-cursor.ts';
import type { TermWalker } from '../../../segments/terms/term-queue.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import { isFlattenedKey } from '../../match/batches/doc-values.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { termListOfKey } from './flattened-terms.ts';

/** A segment's terms of one field, in order. Their ordinals are the field's values there. */
export interface TermList {
  /** Equal only for equal lists. */
  readonly id: string;
  readonly size: number;
  termsAt(ordinals: readonly number[]): Promise<Uint8Array[]>;
  /** Halfway between its neighbours' for a term that is not there. */
  ordinalsOf(terms: readonly Uint8Array[]): Promise<number[]>;
  /** Over all of its terms, or the wanted ones. */
  cursor(wanted: Bitset | undefined, readBytes: number): TermWalker & { readonly ordinal: number };
}

export const isIdOrIndex = (name: string): boolean => name === '_id' || name === '_index';

/** Undefined if the segment has no terms of the field. */
export function termListOf({ index, segment }: Leaf, name: string): TermList | undefined {
  if (name === '_index') return listOfOne(toUtf8(index.name));
  const mapped = index.schema.field(name);
  if (isFlattenedKey(mapped)) return termListOfKey(segment, mapped);
  const field = name === '_id' ? ID_FIELD : mapped?.name;
  const dictionary = field === undefined ? undefined : segment.terms(field);
  if (!dictionary?.size) return undefined;
  return {
    id: `${segment.entry.key} ${field}`,
    size: dictionary.size,
    termsAt: (ordinals) => dictionary.termsAt(ordinals),
    ordinalsOf: (terms) => dictionary.ordinalsOf(terms),
    cursor: (wanted, readBytes) => new TermCursor(dictionary, wanted, readBytes),
  };
}

export function listOfOne(term: Uint8Array): TermList {
  return {
    id: `=${byteKey(term)}`,
    size: 1,
    termsAt: async (ordinals) => ordinals.map(() => term),
    ordinalsOf: async (terms) => terms.map((other) => Math.sign(compareBytes(other, term)) / 2),
    cursor() {
      const cursor = { term, length: term.length, ordinal: -1, next: () => ++cursor.ordinal === 0 };
      return cursor;
    },
  };
}

const BYTES_PER_KEY = 40;
const KEYS_AT_A_TIME = 4096;

/** Terms may be long, so they are spelled out and claimed a few at a time. */
export async function keysAt(list: TermList, ordinals: readonly number[], memory: MemoryAccount): Promise<string[]> {
  const keys: string[] = [];
  for (let from = 0; from < ordinals.length; from += KEYS_AT_A_TIME) {
    const terms = await list.termsAt(ordinals.slice(from, from + KEYS_AT_A_TIME));
    memory.claim(terms.reduce((sum, { length }) => sum + length + BYTES_PER_KEY, 0));
    for (const term of terms) keys.push(byteKey(term));
  }
  return keys;
}
