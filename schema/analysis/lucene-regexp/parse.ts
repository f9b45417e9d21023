/**
 * Lucene's syntax for regular expressions, with all its optional operators. Queries have a parser of their own, in a
 * layer above this one; a test holds that the two agree.
 */
import type { Options } from '../components/options.ts';
import { MAX_DEPTH, PAST_LAST_CHAR, type Term, type Terms } from './terms.ts';

type Range = [from: number, past: number];

/** The first and last character of each range. */
const CLASSES: Record<string, string[]> = { d: ['09'], s: ['\t\n', '\r\r', '  '], w: ['09', 'AZ', '__', 'az'] };
const REPEATS: Record<string, [number, number]> = { '?': [0, 1], '*': [0, Infinity], '+': [1, Infinity] };
const MAX_NUMBER = 2 ** 31 - 1;

const codeOf = (char: string): number => char.codePointAt(0) ?? 0;
const rangeOf = (first: string, last = first): Range => [codeOf(first), codeOf(last) + 1];

function boundsOf(ranges: Range[], negated: boolean): number[] {
  const bounds: number[] = [];
  for (const [from, past] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = bounds.length - 1;
    if (from <= bounds[last]) bounds[last] = Math.max(bounds[last], past);
    else bounds.push(from, past);
  }
  return negated ? [0, ...bounds, PAST_LAST_CHAR] : bounds;
}

export class RegexpParser {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly pattern: string,
    private readonly terms: Terms,
    private readonly options: Options,
  ) {}

  parse(): Term {
    const term = this.pattern === '' ? this.terms.empty : this.union();
    return this.at < this.pattern.length ? this.fail("an unmatched ')'") : term;
  }

  private union(): Term {
    const intersection = (): Term => this.terms.and(this.separatedBy('&', () => this.sequence()));
    return this.terms.or(this.separatedBy('|', intersection));
  }

  private separatedBy(operator: string, operand: () => Term): Term[] {
    const operands = [operand()];
    while (this.take(operator)) operands.push(operand());
    return operands;
  }

  /** An operator with nothing to its left is a plain character. */
  private sequence(): Term {
    const items = [this.repeated()];
    while (this.at < this.pattern.length && !')|&'.includes(this.pattern[this.at])) items.push(this.repeated());
    return this.inTurn(items);
  }

  private repeated(): Term {
    let term = this.atom();
    for (let counts = this.counts(); counts; counts = this.counts()) term = this.terms.repeat(term, ...counts);
    return term;
  }

  private counts(): [min: number, max: number] | undefined {
    if (!this.take('{')) return REPEATS[this.match(/[?*+]/y)?.[0] ?? ''];
    const [, min, max = min] = this.match(/(\d+)(?:,(\d*))?\}/y) ?? this.fail('no count such as {2} or {1,3}');
    if (max === '') return [this.number(min), Infinity];
    return Number(min) > Number(max) ? this.fail('a reversed count') : [this.number(min), this.number(max)];
  }

  private atom(): Term {
    const { terms } = this;
    if (this.take('.')) return terms.chars([0, PAST_LAST_CHAR]);
    if (this.take('#')) return terms.nothing;
    if (this.take('@')) return terms.anything;
    if (this.take('()')) return terms.empty;
    if (this.take('(')) return this.nested(() => this.group());
    if (this.take('~')) return this.nested(() => terms.not(this.atom()));
    if (this.take('[')) return this.charClass();
    if (this.take('<')) return this.interval();
    if (!this.take('"')) return terms.chars(boundsOf(this.predefinedClass() ?? [rangeOf(this.literal())], false));
    const [, quoted] = this.match(/([^"]*)"/y) ?? this.fail('an unclosed quote');
    return this.inTurn(Array.from(quoted, (char) => terms.chars(rangeOf(char))));
  }

  private nested(inner: () => Term): Term {
    if (++this.depth > MAX_DEPTH) throw this.terms.tooComplex();
    const term = inner();
    this.depth--;
    return term;
  }

  private group(): Term {
    const term = this.union();
    return this.take(')') ? term : this.fail("an unclosed '('");
  }

  private charClass(): Term {
    const negated = this.take('^');
    const ranges: Range[] = [];
    do ranges.push(...(this.predefinedClass() ?? [this.range()]));
    while (!this.take(']'));
    return this.terms.chars(boundsOf(ranges, negated));
  }

  private range(): Range {
    const first = this.literal();
    const range = rangeOf(first, this.take('-') ? this.literal() : first);
    return range[0] < range[1] ? range : this.fail('a reversed range');
  }

  private predefinedClass(): Range[] | undefined {
    const letter = this.match(/\\([dsw])/iy)?.[1];
    if (letter === undefined) return undefined;
    const ranges = CLASSES[letter.toLowerCase()].map(([first, last]) => rangeOf(first, last));
    if (letter in CLASSES) return ranges;
    const gap = (i: number): Range => [ranges[i - 1]?.[1] ?? 0, ranges[i]?.[0] ?? PAST_LAST_CHAR];
    return Array.from({ length: ranges.length + 1 }, (_, i) => gap(i));
  }

  private literal(): string {
    const [, escaped, plain] = this.match(/\\(.)|([^\\])/suy) ?? this.fail('an early end');
    return /[a-zA-Z]/.test(escaped ?? '') ? this.fail(`the unknown escape \\${escaped}`) : (escaped ?? plain);
  }

  /** `<1-20>` allows leading zeros, and `<01-20>` has exactly two digits. */
  private interval(): Term {
    const { terms } = this;
    const [, first, last] = this.match(/(\d+)-(\d+)>/y) ?? this.fail('no range of numbers such as <1-20>');
    const [min, max] = [this.number(first), this.number(last)].sort((a, b) => a - b);
    const inRange = terms.and([this.upTo(max), terms.not(this.upTo(min - 1))]);
    if (first.length !== last.length) return inRange;
    return terms.and([inRange, terms.repeat(this.digits(0, 9), first.length, first.length)]);
  }

  /** The numbers from 0 to `max`, with any leading zeros. */
  private upTo(max: number): Term {
    const { terms } = this;
    if (max < 0) return terms.nothing;
    const digits = Array.from(String(max), Number);
    const anyDigits = (min: number, most: number): Term => terms.repeat(this.digits(0, 9), min, most);
    const asLong = digits.reduceRight((rest, digit, i) => {
      const left = digits.length - 1 - i;
      const smaller = terms.sequence(this.digits(0, digit - 1), anyDigits(left, left));
      return terms.or([smaller, terms.sequence(this.digits(digit, digit), rest)]);
    }, terms.empty);
    const shorter = digits.length > 1 ? anyDigits(1, digits.length - 1) : terms.nothing;
    return terms.sequence(terms.repeat(this.digits(0, 0), 0, Infinity), terms.or([shorter, asLong]));
  }

  private digits(first: number, last: number): Term {
    return last < first ? this.terms.nothing : this.terms.chars(rangeOf(String(first), String(last)));
  }

  private inTurn(items: Term[]): Term {
    return items.reduceRight((rest, item) => this.terms.sequence(item, rest), this.terms.empty);
  }

  private number(digits: string): number {
    return Number(digits) <= MAX_NUMBER ? Number(digits) : this.fail(`a number above ${MAX_NUMBER}`);
  }

  private match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const match = sticky.exec(this.pattern);
    this.at += match?.[0].length ?? 0;
    return match;
  }

  private take(text: string): boolean {
    const isNext = this.pattern.startsWith(text, this.at);
    if (isNext) this.at += text.length;
    return isNext;
  }

  private fail(problem: string): never {
    throw this.options.error(`its pattern has ${problem} at position ${this.at}`);
  }
}
