/** `doc`, the values of its fields, and the functions that score, give random numbers and emit. */
import { murmur3 } from '../../../base/bytes/hashes.ts';
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { parseDuration } from '../../../base/duration.ts';
import { asDouble, asInt } from '../values/numbers.ts';
import type { Run, ScriptDocument } from '../values/run.ts';
import { textOf } from '../values/spelling.ts';
import { asString, Boxed, double, fail, type Sequence, scriptError, type Value } from '../values/value.ts';
import { parseIsoDate } from './date-formats.ts';
import { asMoment } from './moment.ts';
import { DECAYS } from './numbers.ts';
import { type Methods, rowsOf, type Static, type Statics } from './table.ts';

/** It stands for the document of whichever run it is used in. */
export const DOC: Value = new Boxed('doc', null);

function documentOf({ setting }: Run): ScriptDocument {
  if (!setting.document) throw scriptError('This script is not about a document of a search');
  return setting.document;
}

export function fieldValues(run: Run, name: Value): Sequence {
  run.spend(COST.mapLookup + asString(name).length * COST.nativeByte);
  return documentOf(run).values(asString(name));
}

export const docMethods = (): Methods<Value> => ({
  'get/1': (run, _self, name) => fieldValues(run, name),
  'containsKey/1': (run, _self, name) => documentOf(run).has(run.made(asString(name))),
});

export const firstValue = ({ items, of }: Sequence): Value =>
  items[0] ??
  fail('IllegalStateException', `a document has no value for [${of}]. Check for that with doc['${of}'].size() == 0`);

export const docValuesMethods = (): Methods<Sequence> => ({
  'getValue/0': (_run, self) => firstValue(self),
  'getValues/0': (_run, self) => self,
});

/** What `field('name')` gives. */
export const fieldMethods = (): Methods<Boxed<readonly Value[]>> => ({
  'get/1': (_run, self, fallback) => self.content[0] ?? fallback,
  'get/2': (_run, self, index, fallback) => self.content[asInt(index)] ?? fallback,
  'size/0': (_run, self) => self.content.length,
  'isEmpty/0': (_run, self) => self.content.length === 0,
});

const valuesIfMapped = (run: Run, name: Value): readonly Value[] =>
  documentOf(run).has(run.made(asString(name))) ? fieldValues(run, name).items : [];

/** From 0 up to 1, and the same for the same seed and text. */
function seededRandom(run: Run, seed: number, text: string): Value {
  run.spend(COST.formattedValue + text.length * COST.character);
  return double((murmur3(toUtf8(text), seed) >>> 8) / 2 ** 24);
}

function millisOf(run: Run, text: Value): number {
  run.spend(COST.formattedValue + asString(text).length * COST.character);
  return parseDuration(asString(text), 'The scale or offset of a decay');
}

export const documentStatics = (): Statics => ({
  'field/1': (run, name) => new Boxed('Field', valuesIfMapped(run, name)),
  '$/2': (run, name, fallback) => valuesIfMapped(run, name)[0] ?? fallback,
  'emit/1': ({ setting }, value) => {
    if (!setting.emit) throw scriptError('[emit] is only for the script of a runtime field');
    setting.emit(value);
    return null;
  },
  // A row may be evaluated more than once in a search, and must get the same each time.
  'Math.random/0': (run) =>
    seededRandom(run, run.draws++, `${run.setting.now()} ${run.setting.document?.place ?? crypto.randomUUID()}`),
  'randomScore/1': (run, seed) => seededRandom(run, asInt(seed), String(documentOf(run).place)),
  'randomScore/2': (run, seed, name) =>
    seededRandom(run, asInt(seed), textOf(fieldValues(run, name).items[0] ?? null, run)),
  ...rowsOf<(typeof DECAYS)[string], Static>(DECAYS, (shape, curve) => ({
    [`decayNumeric${shape}/5`]: (_run, ...operands) => {
      const [origin, scale, offset, decay, value] = operands.map(asDouble);
      return double(curve(Math.max(0, Math.abs(value - origin) - offset), scale, decay));
    },
    [`decayDate${shape}/5`]: (run, origin, scale, offset, decay, date) => {
      const distance = Math.abs(asMoment(date).millis - parseIsoDate(run, origin).millis) - millisOf(run, offset);
      return double(curve(Math.max(0, distance), millisOf(run, scale), asDouble(decay)));
    },
  })),
});
