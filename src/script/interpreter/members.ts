/** What `a.b`, `a[b]` and `a.b()` do, which depends on the value of `a`. */
import { fieldValues, firstValue } from '../library/documents.ts';
import { findMethod } from '../library/library.ts';
import { placeIn, writable } from '../library/lists.ts';
import type { Method } from '../library/table.ts';
import { ScriptMap } from '../values/collections.ts';
import { asInt } from '../values/numbers.ts';
import type { Run } from '../values/run.ts';
import { conversionTo } from '../values/types.ts';
import { fail, notSupported, quoted, Sequence, typeOf, type Value, wrongType } from '../values/value.ts';

const ofNull = (name: string): never => fail('NullPointerException', `it uses ${quoted(name)} of a value that is null`);

/** Finds the first of these methods that a value has. It remembers the last type, which is nearly always the next. */
function methodFinder(name: string, keys: readonly string[], what: string): (self: Value) => Method<Value> {
  let knownType = '';
  let known: Method<Value> | undefined;
  return (self) => {
    const type = typeOf(self);
    if (type !== knownType) {
      known = keys.map((key) => findMethod(type, key)).find((method) => method !== undefined);
      knownType = type;
    }
    if (self === null) return ofNull(name);
    if (!known) throw notSupported(`${what} of a [${type}]`);
    return known;
  };
}

export const callFinder = (name: string, operands: number): ((self: Value) => Method<Value>) =>
  methodFinder(name, [`${name}/${operands}`], `The method ${quoted(name)} with ${operands} arguments`);

/** A getter, or a key of a map. */
export function memberReader(name: string): (run: Run, self: Value) => Value {
  const property = name[0].toUpperCase() + name.slice(1);
  const findGetter = methodFinder(name, [`get${property}/0`, `is${property}/0`], `The field ${quoted(name)}`);
  return (run, self) => {
    if (self instanceof ScriptMap) return name === 'empty' ? self.size === 0 : self.get(name, run);
    return typeOf(self) === 'doc' ? fieldValues(run, name) : findGetter(self)(run, self);
  };
}

/** A negative index counts from the end. */
const placeOf = (items: readonly Value[], index: Value): number =>
  placeIn(items, asInt(index) < 0 ? asInt(index) + items.length : asInt(index));

export function readItem(run: Run, self: Value, index: Value): Value {
  if (self instanceof ScriptMap) return self.get(index, run);
  if (Array.isArray(self)) return self[placeOf(self, index)];
  if (self instanceof Sequence) {
    return self.type === 'DocValues' && index === 0 ? firstValue(self) : self.items[placeOf(self.items, index)];
  }
  return typeOf(self) === 'doc' ? fieldValues(run, index) : wrongType(self, 'a list, an array or a map');
}

/** Returns the value as it was stored. */
export function writeItem(run: Run, self: Value, index: Value, value: Value): Value {
  if (self instanceof ScriptMap) self.put(index, value, run);
  else if (self instanceof Sequence && self.type === 'array') {
    const item = conversionTo(self.of, false)(value);
    self.items[placeOf(self.items, index)] = item;
    return item;
  } else if (Array.isArray(self) || self instanceof Sequence) writable(self)[placeOf(writable(self), index)] = value;
  else wrongType(self, 'a list, an array or a map to assign to');
  return value;
}
