import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { Fst, FstWriter } from '../../segments/terms/fst.ts';
import { acceptorOf, SEEDED } from './support.ts';

const words = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 5 });
/** As in a dictionary, the first key is empty. */
const keyLists = fc.array(words('bdf'), { size: 'medium' }).map((keys) => [...new Set(['', ...keys])].sort());

function bytesOf(keys) {
  const [writer, out] = [new FstWriter(), new ByteWriter()];
  for (const key of keys) writer.add(toUtf8(key));
  writer.finish(out);
  return out.view();
}

const floorIn = (keys, term) => keys.findLastIndex((key) => key <= term);

test('any term leads to the rank of the last key that is not above it', () => {
  const property = fc.property(keyLists, fc.array(words('abcdefg')), (keys, others) => {
    const fst = new Fst(new ByteReader(bytesOf(keys)));
    const terms = [...keys, ...others];
    expect(terms.map((term) => fst.floor(toUtf8(term)))).toEqual(terms.map((term) => floorIn(keys, term)));
  });
  fc.assert(property, SEEDED);
});

test('an automaton leads to exactly the floors of the terms that it accepts', () => {
  const property = fc.property(keyLists, fc.array(words('abcdefg'), { minLength: 1 }), (keys, terms) => {
    const ranks = new Fst(new ByteReader(bytesOf(keys))).floorsOf(acceptorOf(terms));
    const floors = terms.map((term) => floorIn(keys, term));
    expect(keys.filter((_, rank) => ranks.has(rank))).toEqual(keys.filter((_, rank) => floors.includes(rank)));
  });
  fc.assert(property, SEEDED);
});

function countNodes(bytes) {
  const input = new ByteReader(bytes);
  input.varint();
  input.varint();
  let nodes = 0;
  for (; input.position < bytes.length; nodes++) {
    for (let arcs = input.varint() >>> 1; arcs > 0; arcs--)
      for (const read of ['byte', 'varint', 'varint']) input[read]();
  }
  return nodes;
}

test('it is minimal: it has one node for each distinct set of endings', () => {
  const property = fc.property(keyLists, (keys) => {
    const prefixes = keys.flatMap((key) => Array.from({ length: key.length + 1 }, (_, length) => key.slice(0, length)));
    const endingsOf = (prefix) =>
      JSON.stringify(keys.flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : [])));
    expect(countNodes(bytesOf(keys))).toBe(new Set(prefixes.map(endingsOf)).size);
  });
  fc.assert(property, SEEDED);
});
