/** The types that a script can name, and how values are brought into them. */
import { getKey } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { asDouble, NUMBER_CASTS, type NumberType, WIDENING, widthOf } from './numbers.ts';
import { asBoolean, Char, Sequence, Thrown, typeOf, type Value, wrongType } from './value.ts';

const BOXES: Readonly<Record<string, string>> = {
  Boolean: 'boolean',
  Byte: 'byte',
  Character: 'char',
  Double: 'double',
  Float: 'float',
  Integer: 'int',
  Long: 'long',
  Short: 'short',
};

/** Each with the one that it extends. */
export const EXCEPTIONS: Readonly<Record<string, string>> = {
  Exception: '',
  RuntimeException: 'Exception',
  ParseException: 'Exception',
  ArithmeticException: 'RuntimeException',
  ClassCastException: 'RuntimeException',
  ConcurrentModificationException: 'RuntimeException',
  DateTimeException: 'RuntimeException',
  DateTimeParseException: 'DateTimeException',
  IllegalArgumentException: 'RuntimeException',
  NumberFormatException: 'IllegalArgumentException',
  IllegalStateException: 'RuntimeException',
  IndexOutOfBoundsException: 'RuntimeException',
  ArrayIndexOutOfBoundsException: 'IndexOutOfBoundsException',
  StringIndexOutOfBoundsException: 'IndexOutOfBoundsException',
  NegativeArraySizeException: 'RuntimeException',
  NoSuchElementException: 'RuntimeException',
  NullPointerException: 'RuntimeException',
  UnsupportedOperationException: 'RuntimeException',
};

/** Names of classes, and the types of the values that are their instances. */
const FAMILIES: readonly (readonly [classes: string, types: string])[] = [
  ['Number', 'int long float double'],
  ['CharSequence', 'String StringBuilder'],
  ['Comparable', 'int long float double boolean char String ZonedDateTime Instant LocalDate LocalDateTime Date'],
  ['List', 'List DocValues'],
  ['ArrayList LinkedList', 'List'],
  ['Collection Iterable', 'List DocValues Set Collection'],
  ['Set HashSet LinkedHashSet TreeSet', 'Set'],
  ['Map', 'Map doc'],
  ['HashMap LinkedHashMap TreeMap', 'Map'],
  ['Map.Entry', 'Entry'],
  ['Stream IntStream LongStream DoubleStream', 'Stream'],
  ['Optional OptionalInt OptionalLong OptionalDouble', 'Optional'],
  ['Function BiFunction Predicate Consumer Supplier Comparator', 'Function'],
  ['StringBuilder StringBuffer', 'StringBuilder'],
  ['ZonedDateTime OffsetDateTime JodaCompatibleZonedDateTime', 'ZonedDateTime'],
  ['ZoneId ZoneOffset', 'ZoneId'],
  ['DateTimeFormatter', 'DateTimeFormatter'],
  ['SimpleDateFormat DateFormat', 'SimpleDateFormat'],
];

const CLASSES_OF_ONE_TYPE =
  'String Iterator Pattern Matcher Instant LocalDate LocalDateTime Date Duration DayOfWeek Month ChronoUnit Locale';

const instanceTypes = lazy(() => {
  const types = new Map(CLASSES_OF_ONE_TYPE.split(' ').map((name) => [name, [name]]));
  for (const [classes, members] of FAMILIES) for (const name of classes.split(' ')) types.set(name, members.split(' '));
  for (const [box, primitive] of Object.entries(BOXES)) types.set(box, [primitive]).set(primitive, [primitive]);
  return types;
});

const isAny = (type: string): boolean => type === 'def' || type === 'Object';

export const isTypeName = (name: string): boolean =>
  isAny(name) || instanceTypes().has(name) || Object.hasOwn(EXCEPTIONS, name);

export function isInstance(value: Value, type: string): boolean {
  if (isAny(type)) return value !== null;
  if (type.endsWith('[]')) {
    return (
      value instanceof Sequence && value.type === 'array' && (isAny(type.slice(0, -2)) || `${value.of}[]` === type)
    );
  }
  if (value instanceof Thrown) {
    for (let name = value.className; name; name = EXCEPTIONS[name]) if (name === type) return true;
  }
  return instanceTypes().get(type)?.includes(typeOf(value)) ?? false;
}

/** What a variable has before it is assigned. */
export const defaultOf = (type: string): Value =>
  type === 'boolean' ? false : (getKey(NUMBER_CASTS, type)?.(0) ?? null);

export type Conversion = (value: Value) => Value;

/** Without a cast, a number can only be widened. */
export function conversionTo(type: string, isCast: boolean): Conversion {
  if (isAny(type)) return (value) => value;
  const primitive = getKey(BOXES, type);
  if (primitive) {
    const convert = conversionTo(primitive, isCast);
    return (value) => (value === null ? null : convert(value));
  }
  if (type === 'boolean') return asBoolean;
  const refuse = (value: Value): never => wrongType(value, `a value of type [${type}]`);
  const cast = getKey(NUMBER_CASTS, type);
  if (!cast) {
    const takesChars = isCast && type === 'String';
    return (value) => {
      if (value === null || isInstance(value, type)) return value;
      return takesChars && value instanceof Char ? value.text() : refuse(value);
    };
  }
  if (isCast) return cast;
  const width = WIDENING.indexOf(type as NumberType);
  if (width >= 0) return (value) => (widthOf(value) <= width ? cast(value) : refuse(value));
  return (value) => (widthOf(value) === 0 && asDouble(cast(value)) === asDouble(value) ? cast(value) : refuse(value));
}
