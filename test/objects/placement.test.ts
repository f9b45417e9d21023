import { describe, expect, test } from 'vitest';
import { stripeFrom } from '../../src/search/collect/share.ts';
import { groupsOf, holdersOf } from '../../src/search/scatter/placement.ts';

const MB = 2 ** 20;
const spread = (searchers) => ({ searchers, searcherShareBytes: 128 * MB });

function indexOf(name, megabytes) {
  const segments = megabytes.map((size, at) => ({ key: `${name}/${at}`, size: size * MB, rows: 1000 }));
  return { name, segments, positions: segments.map((_, at) => at * 1000) };
}

const homesOf = (index, searchers) => holdersOf(index, spread(searchers)).map(([home]) => home);
const large = indexOf('large', Array(100).fill(2000));

describe('segments that are many', () => {
  test('are spread evenly', () => {
    const counts = groupsOf([large], spread(20)).map(({ members }) => members.length);
    expect(Math.max(...counts)).toBeLessThanOrEqual(7);
    expect(counts.reduce((sum, count) => sum + count)).toBe(100);
  });

  test('stay where they are after a commit', () => {
    expect(homesOf(indexOf('large', [...Array(101).fill(2000), 1]), 20).slice(0, 100)).toEqual(homesOf(large, 20));
  });

  test('mostly stay with one more searcher', () => {
    const before = homesOf(large, 20);
    expect(homesOf(large, 21).filter((home, at) => home !== before[at]).length).toBeLessThan(20);
  });
});

test('a segment that is most of a search is cut', () => {
  const shares = (megabytes, searchers) =>
    groupsOf([indexOf('one', [megabytes])], spread(searchers)).map(({ members }) => members[0].share);
  expect(shares(700, 2)).toEqual([
    { nth: 0, of: 2 },
    { nth: 1, of: 2 },
  ]);
  expect([shares(700, 20).length, shares(200, 20)]).toEqual([5, [undefined]]);
});

test.for([1, 2, 47, 48, 1000])('the shares of %i rows have each of them once', (rows) => {
  const seen = [];
  for (const nth of [0, 1, 2]) {
    for (let range = { end: 0 }; range.end < rows; ) {
      range = stripeFrom(range.end, { nth, of: 3 }, rows);
      for (let row = range.start; row < range.end; row++) seen.push(row);
    }
  }
  expect(seen.sort((a, b) => a - b)).toEqual([...Array(rows).keys()]);
});

test('the small segments of an index take one call', () => {
  expect(groupsOf([indexOf('small', [100, 10, 1, 1])], spread(8))).toHaveLength(1);
});

test('indexes of a segment each are not cut, and go only to their holders', () => {
  const indexes = Array.from({ length: 8 }, (_, n) => ({ ...indexOf(`copy-${n}`, [700]), positions: [n] }));
  const groups = groupsOf(indexes, spread(8));
  expect(groups.length).toBeGreaterThanOrEqual(7);
  for (const { searcher, members } of groups) {
    for (const { position, share } of members) {
      expect([share, holdersOf(indexes[position], spread(8))[0].includes(searcher)]).toEqual([undefined, true]);
    }
  }
});
