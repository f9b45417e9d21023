/** Maps and sets, and the equality and order of values that they rest on. */
import { COST } from '../../../base/costs.ts';
import { compareNumbers, widthOf } from './numbers.ts';
import { BYTES_PER_OBJECT, type Run } from './run.ts';
import { fail, Instance, Real, Sequence, scriptError, typeOf, type Value, wrongType } from './value.ts';

/** The deepest document, and one level for `ctx`. It also ends the walk of a value that holds itself. */
const MAX_DEPTH = 201;

export function deeper(depth: number): number {
  if (depth < MAX_DEPTH) return depth + 1;
  throw scriptError('A list or map of the script holds itself, or is nested too deeply');
}

export class Entry extends Instance {
  readonly type = 'Entry';

  constructor(
    readonly key: Value,
    public value: Value,
    readonly map: ScriptMap,
  ) {
    super();
  }
}

/** Its entries are in the order in which they were added, or in that of their keys if it `isSorted`. */
export class ScriptMap extends Instance {
  readonly type = 'Map';
  isReadOnly = false;
  private readonly byKey = new Map<unknown, Entry>();

  constructor(
    run: Run,
    private readonly isSorted = false,
  ) {
    super();
    run.allocate(3 * BYTES_PER_OBJECT);
  }

  get size(): number {
    return this.byKey.size;
  }

  has(key: Value, run: Run): boolean {
    return this.byKey.has(keyOf(key, run));
  }

  get(key: Value, run: Run): Value {
    return this.byKey.get(keyOf(key, run))?.value ?? null;
  }

  /** Returns the value that it replaces. */
  put(key: Value, value: Value, run: Run): Value {
    this.requireWritable();
    const found = keyOf(key, run);
    const entry = this.byKey.get(found);
    const old = entry?.value ?? null;
    if (entry) entry.value = value;
    else {
      run.allocate(BYTES_PER_OBJECT);
      this.byKey.set(found, new Entry(key, value, this));
    }
    return old;
  }

  remove(key: Value, run: Run): Value {
    this.requireWritable();
    const found = keyOf(key, run);
    const old = this.byKey.get(found)?.value ?? null;
    this.byKey.delete(found);
    return old;
  }

  entries(run: Run): Entry[] {
    run.spend(COST.mapLookup + this.size * COST.interpreterStep);
    const entries = [...this.byKey.values()];
    return this.isSorted ? entries.sort((a, b) => compare(a.key, b.key, run)) : entries;
  }

  requireWritable(): void {
    if (this.isReadOnly) readOnly();
  }
}

export const readOnly = (): never =>
  fail(
    'UnsupportedOperationException',
    'the params of a search and the values of a field cannot be changed. Copy them',
  );

/** A map's keys, values or entries. A set is the keys of a map of its own. */
export class MapView extends Instance {
  readonly type: string;

  constructor(
    readonly map: ScriptMap,
    readonly part: 'keys' | 'values' | 'entries',
  ) {
    super();
    this.type = part === 'values' ? 'Collection' : 'Set';
  }

  itemOf(entry: Entry): Value {
    return this.part === 'entries' ? entry : this.part === 'keys' ? entry.key : entry.value;
  }
}

export function setOf(items: readonly Value[], run: Run, isSorted = false): MapView {
  const map = new ScriptMap(run, isSorted);
  for (const item of items) map.put(item, true, run);
  return new MapView(map, 'keys');
}

export function listOf(items: readonly Value[], run: Run): Value[] {
  run.allocateItems(items.length);
  return [...items];
}

export const isIterable = (value: Value): boolean =>
  Array.isArray(value) || value instanceof Sequence || value instanceof MapView;

/** Of a list or array, not a copy. */
export function itemsOf(value: Value, run: Run): readonly Value[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Sequence) return value.items;
  if (value instanceof MapView) return value.map.entries(run).map((entry) => value.itemOf(entry));
  return wrongType(value, 'a collection');
}

export const asMap = (value: Value): ScriptMap => (value instanceof ScriptMap ? value : wrongType(value, 'a map'));

const isList = (value: Value): boolean => Array.isArray(value) || typeOf(value) === 'DocValues';

/** The same for equal values only. Strings that stand for other values start with NUL. */
function keyOf(value: Value, run: Run): unknown {
  run.spend(COST.mapLookup + (typeof value === 'string' ? value.length * COST.arrayItem : 0));
  const isPlain = typeof value === 'string' ? value[0] !== '\0' : typeof value !== 'object' || value === null;
  if (isPlain) return value;
  const isItsOwn = value instanceof Instance && !value.text && !isSpelledOut(value);
  return isItsOwn ? value : `\0${spelledKey(value, run, 0)}`;
}

const isSpelledOut = (value: Value): boolean =>
  value instanceof Real ||
  value instanceof ScriptMap ||
  value instanceof Entry ||
  isList(value) ||
  typeOf(value) === 'Set';

function spelledKey(value: Value, run: Run, depth: number): string {
  run.spend(COST.mapEntry);
  const spellAll = (items: readonly Value[]): string[] => items.map((item) => spelledKey(item, run, deeper(depth)));
  let content: string;
  if (typeof value !== 'object' || value === null) content = String(value);
  else if (value instanceof Real) content = Object.is(value.value, -0) ? '-0' : String(value.value);
  else if (value instanceof Entry) content = spellAll([value.key, value.value]).join('');
  else if (value instanceof ScriptMap) content = spellAll(value.entries(run)).sort().join('');
  else if (isList(value)) content = spellAll(itemsOf(value, run)).join('');
  else if (typeOf(value) === 'Set') content = spellAll(itemsOf(value, run)).sort().join('');
  else content = (value as Instance).text?.() ?? wrongType(value, 'a value that can be part of a key');
  return run.made(`${isList(value) ? 'List' : typeOf(value)}${content.length}:${content}`);
}

/** Java's `equals`, by which `1` is neither `1L` nor `1.0`. */
export function equals(a: Value, b: Value, run: Run, depth = 0): boolean {
  run.spend(COST.interpreterStep + (typeof a === 'string' ? a.length * COST.nativeByte : 0));
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const same = (ours: Value, theirs: Value): boolean => equals(ours, theirs, run, deeper(depth));
  if (isList(a) && isList(b)) {
    const [ours, theirs] = [itemsOf(a, run), itemsOf(b, run)];
    return ours.length === theirs.length && ours.every((item, at) => same(item, theirs[at]));
  }
  if (typeOf(a) !== typeOf(b)) return false;
  if (a instanceof Real) return Object.is(a.value, (b as Real).value);
  if (!(a instanceof ScriptMap && b instanceof ScriptMap)) return keyOf(a, run) === keyOf(b, run);
  return a.size === b.size && a.entries(run).every(({ key, value }) => b.has(key, run) && same(value, b.get(key, run)));
}

/** The operator `==`, which compares numbers of any types by their values. */
export const areEqual = (a: Value, b: Value, run: Run): boolean =>
  widthOf(a) >= 0 && widthOf(b) >= 0 ? compareNumbers(a, b) === 0 : equals(a, b, run);

/** As `Double.compare`: -0 is below 0, and NaN above all. */
export function compareDoubles(a: number, b: number): number {
  if (a < b || a > b) return a < b ? -1 : 1;
  if (Object.is(a, b)) return 0;
  return Number.isNaN(a) || Object.is(b, -0) ? 1 : -1;
}

/** Java's `compareTo`. */
export function compare(a: Value, b: Value, run: Run): number {
  run.spend(COST.comparison);
  if (a === null || typeOf(a) !== typeOf(b))
    return wrongType(a === null ? a : b, `a value to compare with [${typeOf(a === null ? b : a)}]`);
  if (typeof a === 'string') return compareStrings(a, b as string, run);
  if (a instanceof Real) return compareDoubles(a.value, (b as Real).value);
  const rankOf = (value: Value) =>
    typeof value === 'object' ? ((value as Instance).rank?.() ?? wrongType(value, 'a value that has an order')) : value;
  const [ours, theirs] = [rankOf(a), rankOf(b)];
  return ours < theirs ? -1 : Number(ours > theirs);
}

function compareStrings(a: string, b: string, run: Run): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  run.spend(at * COST.arrayItem);
  return at < shared ? a.charCodeAt(at) - b.charCodeAt(at) : a.length - b.length;
}
