import { asMap, type Entry, equals, MapView, ScriptMap } from '../values/collections.ts';
import type { Run } from '../values/run.ts';
import { asLambda, type Value } from '../values/value.ts';
import type { Methods, Statics } from './table.ts';

/** Null removes the key. */
function store(run: Run, self: ScriptMap, key: Value, value: Value): Value {
  if (value === null) self.remove(key, run);
  else self.put(key, value, run);
  return value;
}

function putAll(run: Run, self: ScriptMap, other: Value): null {
  for (const { key, value } of asMap(other).entries(run)) self.put(key, value, run);
  return null;
}

function forEach(run: Run, self: ScriptMap, lambda: Value): null {
  for (const { key, value } of self.entries(run)) asLambda(lambda)(key, value);
  return null;
}

export const mapMethods = (): Methods<ScriptMap> => ({
  'size/0': (_run, self) => self.size,
  'isEmpty/0': (_run, self) => self.size === 0,
  'get/1': (run, self, key) => self.get(key, run),
  'getOrDefault/2': (run, self, key, fallback) => (self.has(key, run) ? self.get(key, run) : fallback),
  'containsKey/1': (run, self, key) => self.has(key, run),
  'containsValue/1': (run, self, value) => self.entries(run).some((entry) => equals(value, entry.value, run)),
  'put/2': (run, self, key, value) => self.put(key, value, run),
  'putIfAbsent/2': (run, self, key, value) => self.get(key, run) ?? self.put(key, value, run),
  'putAll/1': putAll,
  'replace/2': (run, self, key, value) => (self.has(key, run) ? self.put(key, value, run) : null),
  'remove/1': (run, self, key) => self.remove(key, run),
  'clear/0': (run, self) => {
    for (const { key } of self.entries(run)) self.remove(key, run);
    return null;
  },
  'keySet/0': (_run, self) => new MapView(self, 'keys'),
  'values/0': (_run, self) => new MapView(self, 'values'),
  'entrySet/0': (_run, self) => new MapView(self, 'entries'),
  'forEach/1': forEach,
  'each/1': forEach,
  'replaceAll/1': (run, self, lambda) => {
    for (const { key, value } of self.entries(run)) self.put(key, asLambda(lambda)(key, value), run);
    return null;
  },
  'compute/2': (run, self, key, lambda) => store(run, self, key, asLambda(lambda)(key, self.get(key, run))),
  'computeIfAbsent/2': (run, self, key, lambda) => self.get(key, run) ?? store(run, self, key, asLambda(lambda)(key)),
  'computeIfPresent/2': (run, self, key, lambda) => {
    const old = self.get(key, run);
    return old === null ? null : store(run, self, key, asLambda(lambda)(key, old));
  },
  'merge/3': (run, self, key, value, lambda) => {
    const old = self.get(key, run);
    return store(run, self, key, old === null ? value : asLambda(lambda)(old, value));
  },
});

export const entryMethods = (): Methods<Entry> => ({
  'getKey/0': (_run, self) => self.key,
  'getValue/0': (_run, self) => self.value,
  'setValue/1': (run, self, value) => self.map.put(self.key, value, run),
});

/** A number is a capacity. */
const newMap =
  (isSorted: boolean) =>
  (run: Run, from: Value = 0): Value => {
    const map = new ScriptMap(run, isSorted);
    if (typeof from !== 'number') putAll(run, map, from);
    return map;
  };

export const mapStatics = (): Statics => ({
  'HashMap.new/0': newMap(false),
  'HashMap.new/1': newMap(false),
  'LinkedHashMap.new/0': newMap(false),
  'LinkedHashMap.new/1': newMap(false),
  'TreeMap.new/0': newMap(true),
  'TreeMap.new/1': newMap(true),
  'Collections.emptyMap/0': newMap(false),
});
