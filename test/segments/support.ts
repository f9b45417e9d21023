/** Segments in memory, for the tests of this folder. */

import { DEAD } from '../../base/bytes/term-selector.ts';
import { byteKey, toUtf8 } from '../../base/bytes/utf8.ts';
import { UNMETERED } from '../../base/meter.ts';
import { SegmentBuilder } from '../../indexer/build/segment-builder.ts';
import { Workspace } from '../../indexer/build/workspace.ts';
import { Fetcher } from '../../segments/io/fetcher.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { Segment } from '../../segments/segment.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';

export const SEEDED = { seed: 20_261_225, numRuns: 200 };

/** Mulberry32. Large inputs come from here, since fast-check would spend its time making them shrinkable. */
export function randomFrom(seed) {
  let state = seed;
  const float = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(float() * limit);
  return {
    float,
    below,
    /** Mostly small, sometimes near the limit. */
    skewed: (limit) => Math.floor((limit + 1) ** float()) - 1,
    pick: (items) => items[below(items.length)],
    list: (count, make) => Array.from({ length: count }, (_, index) => make(index)),
  };
}

/** Reads any key from these bytes, with an empty cache. */
export function fetcherOver(bytes) {
  const store = { readRange: async (_key, offset, length) => new Uint8Array(bytes.subarray(offset, offset + length)) };
  return new Fetcher(store, new PieceCache(1 << 24), UNMETERED);
}

export const openBytes = (entry, bytes) => Segment.open(entry, fetcherOver(bytes));

export class Shelf {
  store = new MemoryStore();
  workspace = new Workspace({ store: this.store, cache: new PieceCache(1 << 24) }, 'test');

  /** Each document carries its `identity`. */
  async build(documents, { gramFields = [], sequenceBase = 0 } = {}) {
    const builder = new SegmentBuilder(gramFields);
    for (const document of documents) {
      const { version, sequence, hash } = document.identity ?? { version: 1, sequence: builder.documents, hash: 0 };
      builder.add(document, { version, sequence: sequence - sequenceBase, hash });
    }
    return this.finish(builder, sequenceBase);
  }

  async finish(builder, sequenceBase = 0) {
    return this.workspace.open(
      await this.workspace.write((sink, format) => builder.finish(sink, format), sequenceBase),
    );
  }

  /** Undefined if no document is left. */
  async without(segment, ids) {
    const entry = await this.workspace.without(segment, await segment.findIds(ids));
    return entry && this.workspace.open(entry);
  }

  async merge(segments) {
    return this.workspace.open(await this.workspace.merge(segments));
  }

  async bytesOf(segment) {
    return (await this.store.read(segment.entry.key)).bytes;
  }
}

export const LAYOUTS = {
  text: { frequencies: true, positions: true, norms: true, ordinals: false },
  counted: { frequencies: true, positions: false, norms: false, ordinals: true },
  unique: { frequencies: false, positions: false, norms: true, ordinals: false },
  keyword: { frequencies: false, positions: false, norms: false, ordinals: true },
};

/** Words are parted by spaces, `a/b` are two terms at one position, and `-` is a removed word. */
export const tokensOf = (text) =>
  text
    .split(' ')
    .flatMap((word, position) => (word === '-' ? [] : word.split('/').map((term) => ({ term, position }))));

const analyzer = {
  emit(text, buffer, firstPosition) {
    for (const { term, position } of tokensOf(text)) buffer.push(term, firstPosition + position);
    return firstPosition + text.split(' ').length;
  },
};

export const text = (field, values, layout = LAYOUTS.text, positionGap = 100) => ({
  kind: 'text',
  field,
  layout,
  analyzer,
  positionGap,
  values,
});
export const keyword = (field, values, layout = LAYOUTS.keyword) => ({ kind: 'terms', field, layout, values });
export const numbers = (field, values) => ({ kind: 'numbers', field, values });
export const grams = (field, values) => ({ kind: 'grams', field, values });

/** A document of one row. */
export const flat = (id, fields, source = {}) => ({ id: String(id), source, rows: [{ fields }] });

/** An automaton that accepts just these terms. Its states are their prefixes. */
export function acceptorOf(terms) {
  const keys = terms.map((term) => byteKey(toUtf8(term)));
  const states = [''];
  return {
    start: 0,
    accepts: (state) => keys.includes(states[state]),
    step(state, byte) {
      const prefix = states[state] + String.fromCharCode(byte);
      if (!keys.some((key) => key.startsWith(prefix))) return DEAD;
      return states.includes(prefix) ? states.indexOf(prefix) : states.push(prefix) - 1;
    },
  };
}
