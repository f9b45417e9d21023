import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareBytes } from '../../base/bytes/arrays.ts';
import { parseJson } from '../../base/json.ts';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { formatDecimal } from '../../schema/types/decimal-format.ts';
import { roundToHalf } from '../../schema/types/float.ts';
import { formatAddress, parseAddress } from '../../schema/types/ip-address.ts';

const SEEDED = { seed: 53, numRuns: 1000 };

test('only a mapping may have a date format of any length', () => {
  const format = Array(200).fill('yyyy-MM').join('||');
  const schema = new Schema(parseIndexDefinition({ mappings: { properties: { at: { type: 'date', format } } } }));
  const field = schema.field('at');
  expect(field.format(field.parse('2024-03'))).toBe('2024-03');
  expect(() => field.format(0, format)).toThrow('at most 1000 characters');
});

function fieldOf(type) {
  const schema = new Schema(parseIndexDefinition({ mappings: { properties: { f: { type } } } }));
  const read = (value) => schema.parseDocument('1', { f: value }).document.rows[0].fields[0].values[0];
  return { field: schema.field('f'), read };
}

test('a long keeps every digit, however it is spelled', () => {
  const { read } = fieldOf('long');
  const property = fc.property(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), (long) => {
    const expected = Number.isSafeInteger(Number(long)) ? Number(long) : long;
    const spellings = [parseJson(`${long}`), parseJson(`${long}.9`), `${long}00e-2`];
    expect(spellings.map(read)).toEqual([expected, expected, expected]);
  });
  fc.assert(property, SEEDED);
});

const COMPARISONS = { gt: (a, b) => a > b, gte: (a, b) => a >= b, lt: (a, b) => a < b, lte: (a, b) => a <= b };
const quarters = fc.integer({ min: -12, max: 12 }).map((count) => count / 4);

test.for(['integer', 'long', 'half_float', 'float', 'double'])(
  'the bounds of a %s hold what compares as asked',
  (type) => {
    const { field, read } = fieldOf(type);
    const property = fc.property(
      fc.constantFrom(...Object.keys(COMPARISONS)),
      quarters,
      quarters,
      (name, bound, given) => {
        const { min, max } = field.bounds({ [name]: bound });
        const value = read(given);
        expect(value >= min && value <= max).toBe(COMPARISONS[name](value, bound));
      },
    );
    fc.assert(property, SEEDED);
  },
);

test.for(['integer_range', 'long_range', 'float_range', 'double_range'])('a %s is selected by its relation', (type) => {
  const { field, read } = fieldOf(type);
  const ends = fc.integer({ min: -4, max: 4 });
  const ranges = fc.tuple(ends, ends).map(([a, b]) => ({ gte: Math.min(a, b), lte: Math.max(a, b) }));
  const property = fc.property(ranges, ranges, (stored, query) => {
    const term = read(stored);
    const selects = (relation) => {
      const { lower, upper, filter } = field.selector({ ...query, relation });
      return compareBytes(lower.term, term) <= 0 && compareBytes(term, upper.term) <= 0 && filter(term);
    };
    expect(['intersects', 'contains', 'within'].map(selects)).toEqual([
      stored.gte <= query.lte && stored.lte >= query.gte,
      stored.gte <= query.gte && stored.lte >= query.lte,
      stored.gte >= query.gte && stored.lte <= query.lte,
    ]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 300 });
});

test('an IPv6 address prints in the short form that URLs use, and reads back', () => {
  const groups = fc.array(fc.constantFrom('0', '0', '1', 'AB0'), { minLength: 8, maxLength: 8 });
  const property = fc.property(groups, (parts) => {
    const address = parseAddress(parts.join(':'));
    expect(`[${formatAddress(address)}]`).toBe(new URL(`http://[${parts.join(':')}]`).host);
    expect(parseAddress(formatAddress(address))).toBe(address);
  });
  fc.assert(property, SEEDED);
});

test.for([
  [2049, 2048],
  [2051, 2052],
  [-2051, -2052],
  [0.1, 0.0999755859375],
  [65_519, 65_504],
  [65_520, Number.POSITIVE_INFINITY],
  [2 ** -25, 0],
  [0, 0],
])('%d is the half float %d', ([value, half]) => {
  expect(roundToHalf(value)).toBe(half);
});

test.for([
  [1234567.891, '#,##0.00', '1,234,567.89'],
  [0.125, '0.00', '0.12'],
  [0.375, '0.00', '0.38'],
  [0.5, '#.00', '.50'],
  [-7, "'#'000", '-#007'],
  [0.256, '0.#%', '25.6%'],
  [2n ** 63n, '0', '9223372036854775808'],
])('%s in the format %s is %s', ([value, pattern, text]) => {
  expect(formatDecimal(value, pattern)).toBe(text);
});

test.for(['date', 'date_nanos'])('a %s beyond the calendar is refused in a query, and printed as a number', (type) => {
  const { field } = fieldOf(type);
  for (const gte of ['now+99999999999M', 'now-999999999y']) {
    expect(() => field.bounds({ gte, timeZone: 'Europe/Oslo' })).toThrow('the date is out of range');
  }
  for (const value of [Infinity, NaN]) {
    expect(field.format(value, 'epoch_millis')).toBe(String(value));
    expect(field.format(value, undefined, 'Europe/Oslo')).toBe(String(value));
  }
});

test('a zone is printed as this request spells it, whatever an earlier one did', () => {
  const { field } = fieldOf('date');
  expect(['asia/tokyo', 'Asia/Tokyo'].map((zone) => field.format(0, 'HH VV', zone))).toEqual([
    '09 asia/tokyo',
    '09 Asia/Tokyo',
  ]);
});
