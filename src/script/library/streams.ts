/** Streams, with their collectors, optionals and comparators. Each stage runs whole before the next. */
import { COST } from '../../../base/costs.ts';
import { compare, itemsOf, listOf, ScriptMap, setOf } from '../values/collections.ts';
import { asDouble, asInt, asLong, NUMBER_OPERATIONS } from '../values/numbers.ts';
import { BYTES_PER_OBJECT, type Run } from '../values/run.ts';
import { joined } from '../values/spelling.ts';
import { conversionTo, defaultOf } from '../values/types.ts';
import {
  arrayOf,
  asBoolean,
  asLambda,
  asString,
  Boxed,
  double,
  fail,
  Lambda,
  Sequence,
  unboxed,
  type Value,
  wrongType,
} from '../values/value.ts';
import { extremeOf, orderOf, testOf } from './lists.ts';
import type { Method, Methods, Statics } from './table.ts';

function streamOf(items: readonly Value[], type: string, run: Run): Sequence {
  return new Sequence('Stream', listOf(items, run), type);
}

export const stream = (run: Run, collection: Value): Value => streamOf(itemsOf(collection, run), 'def', run);

class Optional extends Boxed<Value> {
  constructor(
    value: Value,
    /** The type of its value. */
    readonly of: string,
  ) {
    super('Optional', value);
  }
}

function optional(run: Run, value: Value | undefined, type = 'def'): Value {
  run.allocate(BYTES_PER_OBJECT);
  return new Optional(value ?? null, type);
}

/** Without a type, it keeps the stream's. */
const mapping =
  (to?: string): Method<Sequence> =>
  (run, self, lambda) => {
    const convert = conversionTo(to ?? self.of, false);
    return streamOf(
      self.items.map((item) => convert(asLambda(lambda)(item))),
      to ?? self.of,
      run,
    );
  };

function countOf(value: Value): number {
  return asLong(value) >= 0n ? Number(asLong(value)) : fail('IllegalArgumentException', 'a count cannot be negative');
}

/** Kahan's, as Java sums a stream of doubles. */
function sumOfDoubles(items: readonly Value[], run: Run): number {
  run.spend(items.length * COST.interpreterStep);
  let [sum, lost, plain] = [0, 0, 0];
  for (const item of items) {
    const term = asDouble(item) - lost;
    const next = sum + term;
    [lost, sum, plain] = [next - sum - term, next, plain + asDouble(item)];
  }
  return Number.isNaN(sum - lost) ? plain : sum - lost;
}

function sum(run: Run, self: Sequence): Value {
  if (self.of === 'def') return wrongType(self, 'a stream of numbers, from [mapToInt], [mapToLong] or [mapToDouble]');
  if (self.of === 'double') return double(sumOfDoubles(self.items, run));
  run.spend(self.items.length * COST.comparison);
  return self.items.reduce(NUMBER_OPERATIONS['+'], defaultOf(self.of));
}

const sorted = (run: Run, self: Sequence, comparator: Value = null): Value =>
  streamOf(self.items.toSorted(orderOf(comparator, run)), self.of, run);

const extreme =
  (sign: 1 | -1): Method<Sequence> =>
  (run, self, comparator = null) =>
    optional(run, extremeOf(self.items, sign, comparator, run), self.of);

const folding =
  (lambda: Value) =>
  (total: Value, item: Value): Value =>
    asLambda(lambda)(total, item);

type Collector = (items: readonly Value[]) => Value;

function collector(run: Run, collect: Collector): Value {
  run.allocate(2 * BYTES_PER_OBJECT);
  return new Boxed('Collector', collect);
}

const collectorIn = (value: Value): Collector => unboxed(value, 'Collector');

export const streamMethods = (): Methods<Sequence> => ({
  'filter/1': (run, self, lambda) => streamOf(self.items.filter(testOf(lambda)), self.of, run),
  'map/1': mapping(),
  'mapToInt/1': mapping('int'),
  'mapToLong/1': mapping('long'),
  'mapToDouble/1': mapping('double'),
  'mapToObj/1': mapping('def'),
  'boxed/0': (run, self) => streamOf(self.items, 'def', run),
  'flatMap/1': (run, self, lambda) => {
    const parts = self.items.map((item) => listOf(itemsOf(asLambda(lambda)(item), run), run));
    return new Sequence('Stream', parts.flat(), self.of);
  },
  'distinct/0': (run, self) => streamOf(itemsOf(setOf(self.items, run), run), self.of, run),
  'sorted/0': sorted,
  'sorted/1': sorted,
  'limit/1': (run, self, count) => streamOf(self.items.slice(0, countOf(count)), self.of, run),
  'skip/1': (run, self, count) => {
    run.spend(self.items.length * COST.arrayItem);
    return streamOf(self.items.slice(countOf(count)), self.of, run);
  },
  'count/0': (_run, self) => BigInt(self.items.length),
  'sum/0': sum,
  'average/0': (run, { items }) =>
    optional(run, items.length === 0 ? null : double(sumOfDoubles(items, run) / items.length), 'double'),
  'max/0': extreme(1),
  'max/1': extreme(1),
  'min/0': extreme(-1),
  'min/1': extreme(-1),
  'anyMatch/1': (_run, self, lambda) => self.items.some(testOf(lambda)),
  'allMatch/1': (_run, self, lambda) => self.items.every(testOf(lambda)),
  'noneMatch/1': (_run, self, lambda) => !self.items.some(testOf(lambda)),
  'findFirst/0': (run, self) => optional(run, self.items[0], self.of),
  'findAny/0': (run, self) => optional(run, self.items[0], self.of),
  'reduce/1': (run, { items }, lambda) => optional(run, items.length === 0 ? null : items.reduce(folding(lambda))),
  'reduce/2': (_run, self, start, lambda) => self.items.reduce(folding(lambda), conversionTo(self.of, false)(start)),
  'forEach/1': (_run, self, lambda) => {
    for (const item of self.items) asLambda(lambda)(item);
    return null;
  },
  'toArray/0': (run, self) => arrayOf(self.of, listOf(self.items, run)),
  'toList/0': (run, self) => listOf(self.items, run),
  'collect/1': (_run, self, how) => collectorIn(how)(self.items),
});

const present: Method<Optional> = (_run, self) => self.content ?? fail('NoSuchElementException', 'no value is present');

export const optionalMethods = (): Methods<Optional> => ({
  'isPresent/0': (_run, self) => self.content !== null,
  'isEmpty/0': (_run, self) => self.content === null,
  'get/0': present,
  'getAsInt/0': present,
  'getAsLong/0': present,
  'getAsDouble/0': present,
  'orElse/1': (_run, self, fallback) => self.content ?? conversionTo(self.of, false)(fallback),
  'orElseGet/1': (_run, self, lambda) => self.content ?? asLambda(lambda)(),
  'map/1': (run, { content }, lambda) => optional(run, content === null ? null : asLambda(lambda)(content)),
  'filter/1': (run, { content }, lambda) => optional(run, content !== null && testOf(lambda)(content) ? content : null),
  'ifPresent/1': (_run, { content }, lambda) => (content === null ? null : asLambda(lambda)(content)),
});

/** One that calls others, and so may be the top of a long chain. */
function composed(run: Run, call: Lambda['call']): Value {
  run.allocate(2 * BYTES_PER_OBJECT);
  return new Lambda((...values) => {
    run.spend(COST.mapLookup);
    return run.nested(4, () => call(...values));
  });
}

const comparing = (run: Run, key: Value, order: Value = null): Value =>
  composed(run, (a, b) => orderOf(order, run)(asLambda(key)(a), asLambda(key)(b)));

const reversed = (run: Run, order: Value = null): Value => composed(run, (a, b) => orderOf(order, run)(b, a));

const invoke = (_run: Run, self: Lambda, ...values: Value[]): Value => self.call(...values);

export const lambdaMethods = (): Methods<Lambda> => ({
  ...Object.fromEntries(['get/0', 'apply/1', 'apply/2', 'test/1', 'accept/1', 'compare/2'].map((key) => [key, invoke])),
  'reversed/0': reversed,
  'negate/0': (run, self) => composed(run, (item) => !asBoolean(self.call(item))),
  'thenComparing/1': (run, self, next) => composed(run, (a, b) => asInt(self.call(a, b)) || asLambda(next)(a, b)),
});

function groupingBy(run: Run, keyOf: Value, inner?: Value): Value {
  return collector(run, (items) => {
    const groups = new ScriptMap(run);
    run.allocateItems(items.length);
    for (const item of items) {
      const key = asLambda(keyOf)(item);
      if (!groups.has(key, run)) groups.put(key, listOf([], run), run);
      (groups.get(key, run) as Value[]).push(item);
    }
    for (const entry of inner === undefined ? [] : groups.entries(run)) {
      entry.value = run.nested(8, () => collectorIn(inner ?? null)(entry.value as Value[]));
    }
    return groups;
  });
}

function toMap(run: Run, keyOf: Value, valueFor: Value, merge?: Value): Value {
  return collector(run, (items) => {
    const map = new ScriptMap(run);
    for (const item of items) {
      const [key, value] = [asLambda(keyOf)(item), asLambda(valueFor)(item)];
      const old = map.put(key, value, run);
      if (old !== null)
        map.put(key, asLambda(merge ?? fail('IllegalStateException', 'a key comes twice'))(old, value), run);
    }
    return map;
  });
}

const joining = (run: Run, separator: Value = '', start: Value = '', end: Value = ''): Value =>
  collector(run, (items) => joined([start, joined(items, asString(separator), run), end], '', run));

export const streamStatics = (): Statics => ({
  'Collectors.toList/0': (run) => collector(run, (items) => listOf(items, run)),
  'Collectors.toSet/0': (run) => collector(run, (items) => setOf(items, run)),
  'Collectors.counting/0': (run) => collector(run, (items) => BigInt(items.length)),
  'Collectors.joining/0': joining,
  'Collectors.joining/1': joining,
  'Collectors.joining/3': joining,
  'Collectors.groupingBy/1': groupingBy,
  'Collectors.groupingBy/2': groupingBy,
  'Collectors.toMap/2': toMap,
  'Collectors.toMap/3': toMap,
  'Arrays.stream/1': stream,
  'IntStream.range/2': (run, from, to) => {
    const length = Math.max(0, asInt(to) - asInt(from));
    run.allocateItems(length);
    return new Sequence(
      'Stream',
      Array.from({ length }, (_, at) => asInt(from) + at),
      'int',
    );
  },
  'Optional.empty/0': (run) => optional(run, null),
  'Optional.of/1': (run, value) => optional(run, value ?? wrongType(value, 'a value')),
  'Optional.ofNullable/1': (run, value) => optional(run, value),
  'Function.identity/0': (run) => composed(run, (value) => value),
  'Comparator.naturalOrder/0': (run) => composed(run, (a, b) => compare(a, b, run)),
  'Comparator.reverseOrder/0': reversed,
  'Collections.reverseOrder/0': reversed,
  'Comparator.comparing/2': comparing,
  ...Object.fromEntries(['', 'Int', 'Long', 'Double'].map((type) => [`Comparator.comparing${type}/1`, comparing])),
});
