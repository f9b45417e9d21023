import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson, stringifyJson } from '../../base/json.ts';
import { Window } from '../../src/match/batches/window.ts';
import { Checkpoints } from '../../src/state/checkpoints.ts';
import { decodeState, encodeState } from '../../src/state/codec.ts';
import { unlimitedMemory } from './engine/test-index.ts';

test('plain data comes back from its text as it was', () => {
  const scalar = fc.oneof(
    fc.double(),
    fc.bigInt(),
    fc.string(),
    fc.string().map((text) => `\0${text}`),
    fc.constant('\0b1'),
  );
  const data = fc.anything({ values: [scalar, fc.boolean(), fc.constant(null)] });
  fc.assert(
    fc.property(data, (state) => void expect(decodeState(encodeState(state))).toEqual(state)),
    { seed: 1, numRuns: 500 },
  );
});

test("a request's numbers keep their spelling in it", () => {
  const text = '{"a":[1.0,9007199254740993,1e3],"__proto__":{"b":2}}';
  expect(stringifyJson(decodeState(encodeState(parseJson(text))))).toBe(text);
});

test('checkpoints carry what a request does not come to, until it is dropped', () => {
  const checkpoints = new Checkpoints([
    ['a 1', { at: 1 }],
    ['a 2', { at: 2 }],
    ['b', { at: 3 }],
  ]);
  checkpoints.resume('b', { at: 0 }).at++;
  checkpoints.drop('a 1');
  expect(checkpoints.save()).toEqual([
    ['a 2', { at: 2 }],
    ['b', { at: 4 }],
  ]);
});

test("a window's end cannot be raised", () => {
  const window = new Window(0, 100);
  window.cutAt(40);
  window.cutAt(70);
  expect(window.end).toBe(40);
  expect(() => Object.assign(window, { end: 100 })).toThrow(TypeError);
});

test('a scope of memory gives back all that it and its scopes hold, and a refused claim holds nothing', () => {
  const request = unlimitedMemory();
  const search = request.scope();
  const matchers = search.scope({ bytes: 100, exceeded: () => new Error('too much') });
  request.claim(5);
  search.claim(10);
  matchers.claim(80);
  expect(() => matchers.claim(30)).toThrow('too much');
  expect([request.bytes, search.bytes, matchers.bytes]).toEqual([95, 90, 80]);
  search.release();
  expect([request.bytes, search.bytes, matchers.bytes]).toEqual([5, 0, 0]);
});
