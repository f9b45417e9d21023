/** Lists, sets, arrays and their iterators. */
import { COST } from '../../../base/costs.ts';
import { compare, equals, itemsOf, listOf, MapView, readOnly, setOf } from '../values/collections.ts';
import { asDouble, asInt, NUMBER_OPERATIONS } from '../values/numbers.ts';
import { BYTES_PER_ITEM, type Run } from '../values/run.ts';
import { joined, textOf } from '../values/spelling.ts';
import {
  arrayOf,
  asBoolean,
  asLambda,
  asString,
  Boxed,
  double,
  fail,
  Sequence,
  type Value,
  wrongType,
} from '../values/value.ts';
import type { Method, Methods, Statics } from './table.ts';

export function placeIn({ length }: readonly Value[], index: number): number {
  return index >= 0 && index < length
    ? index
    : fail('IndexOutOfBoundsException', `index ${index} is outside ${length} items`);
}

export function writable(list: Value): Value[] {
  if (Array.isArray(list)) return Object.isFrozen(list) ? readOnly() : list;
  return list instanceof Sequence ? readOnly() : wrongType(list, 'a list');
}

/** For work that calls a lambda, which may change the original. */
export function snapshot(collection: Value, run: Run): Value[] {
  const items = itemsOf(collection, run);
  run.spend(items.length * COST.arrayItem);
  return [...items];
}

export const testOf =
  (lambda: Value) =>
  (item: Value): boolean =>
    asBoolean(asLambda(lambda)(item));

/** A null comparator stands for the natural order. */
export const orderOf =
  (comparator: Value, run: Run) =>
  (a: Value, b: Value): number =>
    comparator === null ? compare(a, b, run) : asInt(asLambda(comparator)(a, b));

export function extremeOf(items: readonly Value[], sign: 1 | -1, comparator: Value, run: Run): Value | undefined {
  const order = orderOf(comparator, run);
  return items.length === 0 ? undefined : items.reduce((best, item) => (sign * order(item, best) > 0 ? item : best));
}

function contains(run: Run, self: Value, item: Value): boolean {
  run.spend(COST.interpreterStep);
  if (self instanceof MapView && self.part === 'keys') return self.map.has(item, run);
  return itemsOf(self, run).some((other) => equals(item, other, run));
}

function refill(list: Value[], items: readonly Value[]): null {
  list.length = 0;
  for (const item of items) list.push(item);
  return null;
}

/** Whether it removed any. */
function removeWhere(run: Run, self: Value, test: (item: Value) => boolean): boolean {
  if (self instanceof MapView) {
    const doomed = self.map.entries(run).filter((entry) => test(self.itemOf(entry)));
    for (const { key } of doomed) self.map.remove(key, run);
    return doomed.length > 0;
  }
  const list = writable(self);
  const before = snapshot(list, run);
  const kept = before.filter((item) => !test(item));
  refill(list, kept);
  return kept.length < before.length;
}

function add(run: Run, self: Value, item: Value): boolean {
  if (self instanceof MapView && self.part === 'keys') return self.map.put(item, true, run) === null;
  run.allocate(BYTES_PER_ITEM);
  return writable(self).push(item) > 0;
}

function removeAt(run: Run, self: Value, index: number): Value {
  const list = writable(self);
  run.spend(list.length * COST.filledItem);
  return list.splice(placeIn(list, index), 1)[0];
}

const noSuchElement = (): never => fail('NoSuchElementException', 'there are no more items');

export interface Cursor {
  hasNext(): boolean;
  next(): Value;
  remove(): void;
}

/** It fails if the collection grows or shrinks behind its back. */
export function cursorOf(collection: Value, run: Run): Cursor {
  const view = collection instanceof MapView ? collection : undefined;
  const entries = view?.map.entries(run) ?? [];
  run.allocate((4 + entries.length / 4) * BYTES_PER_ITEM);
  const items = view ? entries.map((entry) => view.itemOf(entry)) : itemsOf(collection, run);
  const size = (): number => view?.map.size ?? items.length;
  let [at, expectedSize, canRemove] = [0, size(), false];
  return {
    hasNext: () => at !== items.length,
    next() {
      if (size() !== expectedSize)
        fail('ConcurrentModificationException', 'a collection was changed in a loop over it');
      canRemove = true;
      return at < items.length ? items[at++] : noSuchElement();
    },
    remove() {
      if (!canRemove) fail('IllegalStateException', '[remove] must follow [next]');
      if (view) view.map.remove(entries[at - 1].key, run);
      else removeAt(run, collection, --at);
      [expectedSize, canRemove] = [size(), false];
    },
  };
}

export const iteratorMethods = (): Methods<Boxed<Cursor>> => ({
  'hasNext/0': (_run, self) => self.content.hasNext(),
  'next/0': (_run, self) => self.content.next(),
  'remove/0': (_run, self) => {
    self.content.remove();
    return null;
  },
});

const sizeOf = (run: Run, self: Value): number => (self instanceof MapView ? self.map.size : itemsOf(self, run).length);

function forEach(run: Run, self: Value, lambda: Value): null {
  for (const cursor = cursorOf(self, run); cursor.hasNext(); ) asLambda(lambda)(cursor.next());
  return null;
}

function sumOf(run: Run, items: readonly Value[]): Value {
  run.spend(items.length * COST.interpreterStep);
  return items.reduce(NUMBER_OPERATIONS['+'], double(0));
}

export const collectionMethods = (): Methods<Value> => ({
  'size/0': sizeOf,
  'getLength/0': sizeOf,
  'isEmpty/0': (run, self) => sizeOf(run, self) === 0,
  'contains/1': contains,
  'containsAll/1': (run, self, others) => itemsOf(others, run).every((item) => contains(run, self, item)),
  'add/1': add,
  'addAll/1': (run, self, others) => snapshot(others, run).filter((item) => add(run, self, item)).length > 0,
  'remove/1': (run, self, item) => {
    let isFound = false;
    return removeWhere(run, self, (other) => {
      const isFirst = !isFound && equals(item, other, run);
      isFound ||= isFirst;
      return isFirst;
    });
  },
  'removeIf/1': (run, self, lambda) => removeWhere(run, self, testOf(lambda)),
  'removeAll/1': (run, self, others) => removeWhere(run, self, (item) => contains(run, others, item)),
  'retainAll/1': (run, self, others) => removeWhere(run, self, (item) => !contains(run, others, item)),
  'clear/0': (run, self) => {
    removeWhere(run, self, () => true);
    return null;
  },
  'iterator/0': (run, self) => new Boxed('Iterator', cursorOf(self, run)),
  'toArray/0': (run, self) => arrayOf('def', listOf(itemsOf(self, run), run)),
  'forEach/1': forEach,
  'each/1': forEach,
  'asList/0': (run, self) => listOf(itemsOf(self, run), run),
  'join/1': (run, self, separator) => joined(itemsOf(self, run), asString(separator), run),
  'any/1': (run, self, lambda) => snapshot(self, run).some(testOf(lambda)),
  'every/1': (run, self, lambda) => snapshot(self, run).every(testOf(lambda)),
  'find/1': (run, self, lambda) => snapshot(self, run).find(testOf(lambda)) ?? null,
  'findAll/1': (run, self, lambda) => listOf(itemsOf(self, run), run).filter(testOf(lambda)),
  'collect/1': (run, self, lambda) => listOf(itemsOf(self, run), run).map((item) => asLambda(lambda)(item)),
  'sum/0': (run, self) => sumOf(run, itemsOf(self, run)),
  'sum/1': (run, self, lambda) =>
    sumOf(
      run,
      snapshot(self, run).map((item) => double(asDouble(asLambda(lambda)(item)))),
    ),
});

const sort = (run: Run, self: Value, comparator: Value = null): null =>
  refill(writable(self), snapshot(self, run).sort(orderOf(comparator, run)));

export const listMethods = (): Methods<Value> => ({
  'get/1': (run, self, index) => itemsOf(self, run)[placeIn(itemsOf(self, run), asInt(index))],
  'set/2': (_run, self, index, item) => {
    const list = writable(self);
    const old = list[placeIn(list, asInt(index))];
    list[asInt(index)] = item;
    return old;
  },
  'add/2': (run, self, index, item) => {
    const list = writable(self);
    run.allocate(BYTES_PER_ITEM);
    run.spend(list.length * COST.filledItem);
    list.splice(index === list.length ? index : placeIn(list, asInt(index)), 0, item);
    return null;
  },
  // Painless has no overloads, so a list removes only by index.
  'remove/1': (run, self, index) => removeAt(run, self, asInt(index)),
  'indexOf/1': (run, self, item) => itemsOf(self, run).findIndex((other) => equals(item, other, run)),
  'lastIndexOf/1': (run, self, item) => itemsOf(self, run).findLastIndex((other) => equals(item, other, run)),
  'subList/2': (run, self, from, to) => {
    const [items, start, end] = [itemsOf(self, run), asInt(from), asInt(to)];
    if (start < 0 || start > end || end > items.length) {
      fail('IndexOutOfBoundsException', `${start} to ${end} is outside ${items.length} items`);
    }
    run.allocateItems(end - start);
    // In Java it is a view. To change a copy in its place would lose the change.
    return Object.freeze(items.slice(start, end)) as Value[];
  },
  'sort/1': sort,
  'replaceAll/1': (run, self, lambda) =>
    refill(
      writable(self),
      listOf(writable(self), run).map((item) => asLambda(lambda)(item)),
    ),
});

/** A number is a capacity. */
const itemsGiven = (run: Run, from: Value = 0): readonly Value[] =>
  typeof from === 'number' ? [] : itemsOf(from, run);
const newList = (run: Run, from?: Value): Value => listOf(itemsGiven(run, from), run);
const newSet = (run: Run, from?: Value): Value => setOf(itemsGiven(run, from), run);

const extreme =
  (sign: 1 | -1): Method<Value> =>
  (run, items, comparator = null) =>
    extremeOf(snapshot(items, run), sign, comparator, run) ?? noSuchElement();

export const listStatics = (): Statics => ({
  'ArrayList.new/0': newList,
  'ArrayList.new/1': newList,
  'LinkedList.new/0': newList,
  'LinkedList.new/1': newList,
  'HashSet.new/0': newSet,
  'HashSet.new/1': newSet,
  'LinkedHashSet.new/0': newSet,
  'LinkedHashSet.new/1': newSet,
  'TreeSet.new/0': (run) => setOf([], run, true),
  'TreeSet.new/1': (run, from) => setOf(itemsOf(from, run), run, true),
  'Arrays.asList/1': (run, items) => listOf(itemsOf(items, run), run),
  'Arrays.toString/1': (run, items) => textOf(items, run),
  'Collections.emptyList/0': newList,
  'Collections.emptySet/0': newSet,
  'Collections.singletonList/1': (run, item) => listOf([item], run),
  'Collections.singleton/1': (run, item) => setOf([item], run),
  'Collections.sort/1': sort,
  'Collections.sort/2': sort,
  'Collections.reverse/1': (run, list) => refill(writable(list), snapshot(list, run).reverse()),
  'Collections.max/1': extreme(1),
  'Collections.max/2': extreme(1),
  'Collections.min/1': extreme(-1),
  'Collections.min/2': extreme(-1),
  'Collections.frequency/2': (run, items, item) =>
    itemsOf(items, run).filter((other) => equals(item, other, run)).length,
  'Collections.disjoint/2': (run, items, others) => !itemsOf(items, run).some((item) => contains(run, others, item)),
});
