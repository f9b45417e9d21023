/** The syntax of `java.util.regex.Pattern`, by recursive descent. */
import { ANCHORS, lineBreakSet } from './anchors.ts';
import { Cursor } from './cursor.ts';
import { caseFolder, parseCharacter } from './parse-class.ts';
import { isVerticalSpace } from './properties.ts';
import { FLAGS, hasFlag, type Node } from './syntax.ts';

const FLAG_LETTERS: Record<string, number> = {
  d: FLAGS.UNIX_LINES,
  i: FLAGS.CASE_INSENSITIVE,
  m: FLAGS.MULTILINE,
  s: FLAGS.DOTALL,
  u: FLAGS.UNICODE_CASE,
  U: FLAGS.UNICODE_CHARACTER_CLASS,
  x: FLAGS.COMMENTS,
};
const flagsOf = (letters = ''): number => [...letters].reduce((flags, letter) => flags | FLAG_LETTERS[letter], 0);

const EMPTY: Node = { kind: 'sequence', items: [] };
const exactly = (expected: number): Node => ({ kind: 'char', test: (code) => code === expected });
const LINE_BREAK: Node = {
  kind: 'choice',
  items: [
    { kind: 'sequence', items: [exactly(0x0d), exactly(0x0a)] },
    { kind: 'char', test: isVerticalSpace },
  ],
};
const QUANTIFIERS: Record<string, [number, number]> = { '?': [0, 1], '*': [0, Infinity], '+': [1, Infinity] };

export class ParsedPattern {
  readonly root: Node;
  readonly groupNames = new Map<string, number>();
  groupCount = 0;
  private readonly cursor: Cursor;

  constructor(pattern: string, flags: number) {
    this.cursor = new Cursor(pattern, flags);
    this.root = this.choice();
    if (this.cursor.peek() !== '') throw this.cursor.error('a ) has no (');
  }

  private choice(): Node {
    const items = [this.sequence()];
    while (this.cursor.accept('|')) items.push(this.sequence());
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  private sequence(): Node {
    const items: Node[] = [];
    while (!['', '|', ')'].includes(this.cursor.peek())) items.push(this.quantified(this.atom()));
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  private quantified(body: Node): Node {
    const bounds = this.quantifier();
    if (bounds === undefined) return body;
    const lazy = this.cursor.accept('?');
    const repeat: Node = { kind: 'repeat', body, min: bounds[0], max: bounds[1], lazy };
    return !lazy && this.cursor.accept('+') ? { kind: 'atomic', body: repeat } : repeat;
  }

  private quantifier(): [min: number, max: number] | undefined {
    const { cursor } = this;
    for (const [symbol, bounds] of Object.entries(QUANTIFIERS)) if (cursor.accept(symbol)) return bounds;
    if (!cursor.accept('{')) return undefined;
    const [, min, max = min] = cursor.match(/(\d{1,9})(?:,(\d{0,9}))?\}/y) ?? [];
    if (min === undefined || (max !== '' && Number(max) < Number(min))) throw cursor.error('a repetition is malformed');
    return [Number(min), max === '' ? Infinity : Number(max)];
  }

  private atom(): Node {
    const { cursor } = this;
    const { flags } = cursor;
    if (cursor.peek() === '{') return EMPTY;
    if (Object.hasOwn(QUANTIFIERS, cursor.peek())) throw cursor.error(`a ${cursor.peek()} has nothing to repeat`);
    if (cursor.accept('(')) return cursor.nested(() => this.group());
    if (cursor.accept('.')) {
      const isBreak = lineBreakSet(flags);
      return { kind: 'char', test: hasFlag(flags, 'DOTALL') ? () => true : (code) => !isBreak(code) };
    }
    const anchor = cursor.match(/[$^]|\\[AZzbB]/y);
    if (anchor) return { kind: 'anchor', test: ANCHORS[anchor[0]](flags) };
    if (cursor.accept('\\R')) return LINE_BREAK;
    if (cursor.accept('\\G')) return { kind: 'previous_end' };
    const index = this.referencedGroup();
    if (index !== undefined) return { kind: 'reference', index, fold: caseFolder(flags) };
    return { kind: 'char', test: parseCharacter(cursor) };
  }

  private referencedGroup(): number | undefined {
    const { cursor } = this;
    const [, digit, name] = cursor.match(/\\(?:([1-9])|k<(\w+)>)/y) ?? [];
    if (name !== undefined && !this.groupNames.has(name)) throw cursor.error(`no group is named <${name}>`);
    if (digit === undefined) return this.groupNames.get(name);
    let index = Number(digit);
    // Further digits belong to the number while there is such a group.
    while (/\d/.test(cursor.peek()) && Number(`${index}${cursor.peek()}`) <= this.groupCount) {
      index = index * 10 + cursor.take() - 0x30;
    }
    return index;
  }

  /** After the `(`. */
  private group(): Node {
    const { cursor } = this;
    const outerFlags = cursor.flags;
    const modifiers = cursor.match(/\?([dimsuUx]*)(?:-([dimsuUx]*))?([:)])/y);
    if (modifiers) cursor.flags = (cursor.flags | flagsOf(modifiers[1])) & ~flagsOf(modifiers[2]);
    if (modifiers?.[3] === ')') return EMPTY;
    const wrap = modifiers ? (body: Node) => body : this.groupOpening();
    const body = this.choice();
    if (!cursor.accept(')')) throw cursor.error('a group is not closed');
    cursor.flags = outerFlags;
    return wrap(body);
  }

  private groupOpening(): (body: Node) => Node {
    const { cursor } = this;
    if (cursor.accept('?>')) return (body) => ({ kind: 'atomic', body });
    const look = cursor.match(/\?(<?)([=!])/y);
    if (look) return (body) => ({ kind: 'look', body, behind: look[1] === '<', negated: look[2] === '!' });
    const index = ++this.groupCount;
    const name = cursor.match(/\?<([a-zA-Z][a-zA-Z\d]*)>/y)?.[1];
    if (name !== undefined) {
      if (this.groupNames.has(name)) throw cursor.error(`two groups are named <${name}>`);
      this.groupNames.set(name, index);
    } else if (cursor.peek() === '?') throw cursor.error('a group begins with an unknown modifier');
    return (body) => ({ kind: 'group', body, index });
  }
}
