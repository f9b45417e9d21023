import { COST } from '../../../base/costs.ts';
import { trimControls } from '../../../schema/analysis/components/escapes.ts';
import { compare, itemsOf } from '../values/collections.ts';
import { asInt } from '../values/numbers.ts';
import { BYTES_PER_ITEM, type Run } from '../values/run.ts';
import { joined, textOf } from '../values/spelling.ts';
import { arrayOf, asString, Boxed, Char, fail, Instance, unboxed, type Value } from '../values/value.ts';
import { format } from './format.ts';
import type { Methods, Statics } from './table.ts';

export function concatenated(left: Value, right: Value, run: Run): string {
  const [start, end] = [textOf(left, run), textOf(right, run)];
  run.allocateText(start.length + end.length);
  return start + end;
}

function within(text: string, start: number, end: number): string {
  if (start >= 0 && start <= end && end <= text.length) return text.slice(start, end);
  return fail('StringIndexOutOfBoundsException', `${start} to ${end} is outside a string of length ${text.length}`);
}

/** Pays for the worst case of a search, and gives what is searched for. */
function sought(run: Run, text: string, part: Value): string {
  const needle = part instanceof Char ? part.text() : asString(part);
  run.spend(text.length * Math.max(1, needle.length / 8) * COST.nativeByte);
  return needle;
}

function read(run: Run, value: Value): string {
  const text = asString(value);
  run.spend(text.length * COST.arrayItem);
  return text;
}

/** Calls `visit` with the text before each occurrence, at most `most` times, and returns the rest. */
function cut(run: Run, text: string, separator: string, most: number, visit: (piece: string) => void): string {
  let start = 0;
  for (let count = 0, at = text.indexOf(separator); at >= 0 && count < most; count++) {
    run.allocateText(at - start);
    visit(text.slice(start, at));
    start = at + separator.length;
    at = text.indexOf(separator, start);
  }
  return run.made(text.slice(start));
}

function splitOnToken(run: Run, self: string, token: Value, limit: Value = -1): Value {
  const separator = sought(run, self, token);
  const most = separator === '' ? 0 : asInt(limit) <= 0 ? Number.POSITIVE_INFINITY : asInt(limit) - 1;
  const pieces: Value[] = [];
  const rest = cut(run, self, separator, most, (piece) => pieces.push(piece));
  return arrayOf('String', [...pieces, rest]);
}

function replace(run: Run, self: string, target: Value, replacement: Value): string {
  const [old, fresh] = [sought(run, self, target), sought(run, '', replacement)];
  if (old === '') {
    run.allocateText(self.length * BYTES_PER_ITEM + (self.length + 1) * fresh.length);
    return ['', ...self.split(''), ''].join(fresh);
  }
  let result = '';
  const rest = cut(run, self, old, Number.POSITIVE_INFINITY, (piece) => {
    result += piece + run.made(fresh);
  });
  return result + rest;
}

function hashOfString(run: Run, self: string): number {
  let hash = 0;
  for (let at = 0, { length } = read(run, self); at < length; at++)
    hash = (Math.imul(hash, 31) + self.charCodeAt(at)) | 0;
  return hash;
}

const lower = (run: Run, text: Value): string => run.made(read(run, text).toLowerCase());
const upper = (run: Run, text: Value): string => run.made(read(run, text).toUpperCase());

/** Every locale that a script can name changes case as English does. */
const inLocale = (change: typeof lower) => (run: Run, self: string, locale: Value) => {
  unboxed(locale, 'Locale');
  return change(run, self);
};

export const stringMethods = (): Methods<string> => ({
  'length/0': (_run, self) => self.length,
  'isEmpty/0': (_run, self) => self === '',
  'isBlank/0': (run, self) => read(run, self).trim() === '',
  'charAt/1': (_run, self, at) => new Char(within(self, asInt(at), asInt(at) + 1).charCodeAt(0)),
  'codePointAt/1': (_run, self, at) =>
    within(self, asInt(at), Math.max(asInt(at) + 1, self.length)).codePointAt(0) ?? 0,
  'substring/1': (run, self, start) => run.made(within(self, asInt(start), self.length)),
  'substring/2': (run, self, start, end) => run.made(within(self, asInt(start), asInt(end))),
  'contains/1': (run, self, part) => self.includes(sought(run, self, part)),
  'indexOf/1': (run, self, part) => self.indexOf(sought(run, self, part)),
  'indexOf/2': (run, self, part, from) => self.indexOf(sought(run, self, part), asInt(from)),
  'lastIndexOf/1': (run, self, part) => lastIndexOf(run, self, part, self.length),
  'lastIndexOf/2': (run, self, part, from) => lastIndexOf(run, self, part, asInt(from)),
  'startsWith/1': (run, self, part) => self.startsWith(read(run, part)),
  'startsWith/2': (run, self, part, from) =>
    asInt(from) >= 0 && asInt(from) <= self.length && self.startsWith(read(run, part), asInt(from)),
  'endsWith/1': (run, self, part) => self.endsWith(read(run, part)),
  'equalsIgnoreCase/1': (run, self, other) => other !== null && lower(run, self) === lower(run, other),
  'compareToIgnoreCase/1': (run, self, other) => compare(lower(run, self), lower(run, other), run),
  'toLowerCase/0': lower,
  'toUpperCase/0': upper,
  'toLowerCase/1': inLocale(lower),
  'toUpperCase/1': inLocale(upper),
  'trim/0': (run, self) => run.made(trimControls(read(run, self))),
  'strip/0': (run, self) => run.made(read(run, self).trim()),
  'concat/1': (run, self, other) => concatenated(self, asString(other), run),
  'replace/2': replace,
  'splitOnToken/1': splitOnToken,
  'splitOnToken/2': splitOnToken,
  'toCharArray/0': (run, self) => {
    run.allocateItems(2 * self.length);
    return arrayOf(
      'char',
      Array.from({ length: self.length }, (_, at) => new Char(self.charCodeAt(at))),
    );
  },
  'hashCode/0': hashOfString,
});

/** The runtime searches backwards without skipping. */
function lastIndexOf(run: Run, self: string, part: Value, from: number): number {
  const needle = sought(run, self, part);
  run.spend(self.length * needle.length * COST.nativeByte);
  return from < 0 ? -1 : self.lastIndexOf(needle, from);
}

class StringBuilder extends Instance {
  readonly type = 'StringBuilder';

  constructor(public content: string) {
    super();
  }

  override text(): string {
    return this.content;
  }
}

/** Whatever reads the text may have to join its pieces first. */
const whole = (run: Run, { content }: StringBuilder): string => run.made(content);

function edit(run: Run, self: StringBuilder, start: number, end: number, middle: Value): Value {
  const text = whole(run, self);
  within(text, start, end);
  self.content = text.slice(0, start) + run.made(textOf(middle, run)) + text.slice(end);
  return self;
}

/** As in Java, a longer one is filled with NUL. */
function setLength(run: Run, self: StringBuilder, length: number): Value {
  const added = length - self.content.length;
  if (added <= 0) return edit(run, self, length, self.content.length, '');
  run.allocateText(added);
  self.content += '\0'.repeat(added);
  return self;
}

export const stringBuilderMethods = (): Methods<StringBuilder> => ({
  'append/1': (run, self, value) => {
    self.content += run.made(textOf(value, run));
    return self;
  },
  'length/0': (_run, self) => self.content.length,
  'toString/0': whole,
  'insert/2': (run, self, at, value) => edit(run, self, asInt(at), asInt(at), value),
  'deleteCharAt/1': (run, self, at) => edit(run, self, asInt(at), asInt(at) + 1, ''),
  'setLength/1': (run, self, length) => setLength(run, self, asInt(length)),
  'reverse/0': (run, self) => {
    run.allocateItems(self.content.length);
    self.content = [...self.content].reverse().join('');
    return self;
  },
});

const english = (): Value => new Boxed('Locale', 'en');
const builderOf = (_run: Run, start: Value = ''): Value =>
  new StringBuilder(typeof start === 'number' ? '' : asString(start));

export const stringStatics = (): Statics => ({
  'String.valueOf/1': (run, value) => run.made(textOf(value, run)),
  'String.join/2': (run, separator, items) => joined(itemsOf(items, run), asString(separator), run),
  'String.format/2': (run, template, values) => format(asString(template), itemsOf(values, run), run),
  'String.format/3': (run, locale, template, values) => {
    unboxed(locale, 'Locale');
    return format(asString(template), itemsOf(values, run), run);
  },
  'StringBuilder.new/0': builderOf,
  'StringBuilder.new/1': builderOf,
  'StringBuffer.new/0': builderOf,
  'StringBuffer.new/1': builderOf,
  'Locale.ROOT': english,
  'Locale.ENGLISH': english,
  'Locale.US': english,
});
