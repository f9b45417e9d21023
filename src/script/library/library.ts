/** All that a script can call. A new type of value is an `Instance`, and a row in `METHODS`. */
import { getKey } from '../../../base/json.ts';
import { lazy, remembered } from '../../../base/lazy.ts';
import { compare, equals } from '../values/collections.ts';
import { textOf } from '../values/spelling.ts';
import { EXCEPTIONS } from '../values/types.ts';
import { asString, Thrown, type Value } from '../values/value.ts';
import { dateFormatStatics, formatterMethods, momentFormatMethods, simpleFormatMethods } from './date-formats.ts';
import {
  constantMethods,
  dateStatics,
  durationMethods,
  momentMethods,
  numberedConstantMethods,
  unitMethods,
  zoneMethods,
} from './dates.ts';
import { docMethods, documentStatics, docValuesMethods, fieldMethods } from './documents.ts';
import { collectionMethods, iteratorMethods, listMethods, listStatics } from './lists.ts';
import { entryMethods, mapMethods, mapStatics } from './maps.ts';
import { movingStatics } from './moving-functions.ts';
import { numberMethods, numberStatics } from './numbers.ts';
import { matcherMethods, patternMethods, stringPatternMethods } from './patterns.ts';
import { pointMethods, pointStatics, pointValuesMethods } from './points.ts';
import { lambdaMethods, optionalMethods, stream, streamMethods, streamStatics } from './streams.ts';
import { stringBuilderMethods, stringMethods, stringStatics } from './strings.ts';
import { type Method, type Methods, rowsOf, type Static, type Statics } from './table.ts';

const objectMethods = (): Methods<Value> => ({
  'toString/0': (run, self) => run.made(textOf(self, run)),
  'equals/1': (run, self, other) => equals(self, other, run),
  'compareTo/1': (run, self, other) => compare(self, other, run),
});

const COLLECTION = [collectionMethods, (): Methods<Value> => ({ 'stream/0': stream })];
const MOMENT = [momentMethods, momentFormatMethods];

/** By the type of a value. A later table overrides an earlier one. */
const METHODS: Readonly<Record<string, readonly (() => Methods<never>)[]>> = {
  int: [numberMethods],
  long: [numberMethods],
  float: [numberMethods],
  double: [numberMethods],
  boolean: [(): Methods<boolean> => ({ 'booleanValue/0': (_run, self) => self })],
  String: [stringMethods, stringPatternMethods],
  StringBuilder: [stringBuilderMethods],
  Pattern: [patternMethods],
  Matcher: [matcherMethods],
  List: [...COLLECTION, listMethods],
  Set: COLLECTION,
  Collection: COLLECTION,
  array: [(): Methods<Value> => ({ 'getLength/0': collectionMethods()['size/0'] })],
  Iterator: [iteratorMethods],
  Map: [mapMethods],
  Entry: [entryMethods],
  Stream: [streamMethods],
  Optional: [optionalMethods],
  Function: [lambdaMethods],
  Exception: [(): Methods<Thrown> => ({ 'getMessage/0': (_run, self) => self.message })],
  doc: [docMethods],
  DocValues: [...COLLECTION, listMethods, docValuesMethods, pointValuesMethods],
  GeoPoint: [pointMethods],
  Field: [fieldMethods],
  ZonedDateTime: MOMENT,
  Instant: MOMENT,
  LocalDateTime: MOMENT,
  LocalDate: MOMENT,
  Date: MOMENT,
  Duration: [durationMethods],
  ZoneId: [zoneMethods],
  DayOfWeek: [constantMethods, numberedConstantMethods],
  Month: [constantMethods, numberedConstantMethods],
  ChronoUnit: [constantMethods, unitMethods],
  DateTimeFormatter: [formatterMethods],
  SimpleDateFormat: [simpleFormatMethods],
};

const methodsByType = new Map<string, Map<string, Method<never>>>();

/** `type` is that of the value, which is what makes the method fit it. */
export function findMethod(type: string, key: string): Method<Value> | undefined {
  const methods = remembered(methodsByType, type, () => {
    const tables = [objectMethods, ...(getKey(METHODS, type) ?? [])];
    return new Map(tables.flatMap((table) => Object.entries<Method<never>>(table())));
  });
  return methods.get(key) as Method<Value> | undefined;
}

const objectStatics = (): Statics => ({
  'Objects.equals/2': (run, a, b) => equals(a, b, run),
  'Objects.isNull/1': (_run, value) => value === null,
  'Objects.nonNull/1': (_run, value) => value !== null,
  'Objects.toString/1': (run, value) => run.made(textOf(value, run)),
  ...rowsOf<string, Static>(EXCEPTIONS, (name) => ({
    [`${name}.new/0`]: () => new Thrown(name, null),
    [`${name}.new/1`]: (_run, message) => new Thrown(name, message === null ? null : asString(message)),
  })),
});

const STATICS = [
  objectStatics,
  numberStatics,
  stringStatics,
  listStatics,
  mapStatics,
  streamStatics,
  dateStatics,
  dateFormatStatics,
  documentStatics,
  pointStatics,
  movingStatics,
];

const statics = lazy(() => new Map(STATICS.flatMap((table) => Object.entries(table()))));

export const findStatic = (key: string): Static | undefined => statics().get(key);

/** Those whose results depend on when they are called. */
export const READS_CLOCK: readonly string[] = ['System.currentTimeMillis/0', 'Date.new/0', 'Math.random/0'];
