/** Ids have no column, so sorting or aggregating by them turns their dictionary into one, which the cache then keeps. */

import { grow } from '../../base/bytes/arrays.ts';
import { byteKey } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { ID_FIELD } from '../../schema/fields/parsed-document.ts';
import { decodePieceInPlace } from '../../segments/io/piece.ts';
import { PostingsCursor } from '../../segments/postings/postings-cursor.ts';
import { TermBlock, TermNumbers } from '../../segments/terms/term-block.ts';
import type { TermDictionary } from '../../segments/terms/term-dictionary.ts';
import { ordinalOf } from './column-keys.ts';
import type { Leaf } from './leaf.ts';
import { floatKeys, type KeyReader } from './sort-key.ts';

const CACHE_SLOT = 'id ordinals';
const READ_BYTES = 2 ** 21;

export async function openIdKeys(leaf: Leaf): Promise<KeyReader> {
  const dictionary = leaf.segment.terms(ID_FIELD);
  const ordinals = await idOrdinals(leaf);
  let floats = new Float64Array(0);
  return {
    async read({ rows, length }) {
      leaf.state.budget.spend(length * COST.arrayItem);
      floats = grow(floats, length);
      for (let at = 0; at < length; at++) floats[at] = ordinals[rows[at]];
      return floatKeys(floats);
    },
    ordinals: {
      toKeys: async (wanted) => (await dictionary?.termsAt(wanted))?.map(byteKey) ?? [],
      fromKey: async (key) => (typeof key === 'string' ? ordinalOf(dictionary, key) : Number(key)),
    },
  };
}

/** For each document's row, the ordinal of its id. */
export async function idOrdinals({ segment, state }: Leaf): Promise<Int32Array> {
  const { key } = segment.entry;
  const cached = state.cache.get<Int32Array>(key, CACHE_SLOT);
  if (cached) return cached;
  const bytes = segment.rows * Int32Array.BYTES_PER_ELEMENT;
  state.memory.claim(bytes);
  const ordinals = new Int32Array(segment.rows);
  const dictionary = segment.terms(ID_FIELD);
  if (dictionary) await invert(dictionary, ordinals);
  state.cache.set(key, CACHE_SLOT, ordinals);
  if (state.cache.get(key, CACHE_SLOT) === ordinals) state.memory.giveBack(bytes);
  return ordinals;
}

/** The blocks pass the cache by, and no term is spelled out. */
async function invert({ blocks, file }: TermDictionary, ordinals: Int32Array): Promise<void> {
  const numbers = new TermNumbers();
  for await (const { block: index, offset, piece } of blocks.scan(file, READ_BYTES)) {
    const block = decodePieceInPlace(file.key, offset, piece, TermBlock.decode);
    file.fetcher.spendOnLoading(COST.piece + COST.termBlock + block.count * 2 * COST.mergedRow);
    numbers.read(block);
    for (let at = 0, ordinal = blocks.firstKeys[index]; at < block.count; at++, ordinal++) {
      const list = numbers.ref(at);
      if (list.docFreq === 1) ordinals[list.firstRow] = ordinal;
      else for (const row of await new PostingsCursor(file, list).allRows()) ordinals[row] = ordinal;
    }
  }
}
