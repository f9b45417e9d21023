import { PAST_LAST_CHAR } from './char-set.ts';
import type { Anchor } from './expression.ts';
import { type ClassMember, concatenationNode, type ParseTree } from './parse-tree.ts';
import { PatternParser, WHOLE_CHARACTER } from './pattern-parser.ts';
import { POSIX_CLASSES, rangesIn } from './posix-classes.ts';

export const GREP_ANCHORS: ReadonlyMap<string, Anchor> = new Map([
  ['^', 'line_start'],
  ['$', 'line_end'],
  ['\\A', 'line_start'],
  ['\\z', 'line_end'],
  ['\\b', 'word_boundary'],
  ['\\B', 'not_word_boundary'],
  ['\\<', 'word_start'],
  ['\\>', 'word_end'],
]);

const CONTROL_ESCAPES: ReadonlyMap<string, string> = new Map([
  ['a', '\x07'],
  ['f', '\f'],
  ['v', '\v'],
]);

const VALUE_ANCHORS: ReadonlyMap<string, Anchor> = new Map([...GREP_ANCHORS, ['^', 'value_start'], ['$', 'value_end']]);

export const parseGrep = (pattern: string, anchorsValue = false): ParseTree =>
  new GrepParser(pattern, anchorsValue ? VALUE_ANCHORS : GREP_ANCHORS).parse();

/** Takes what either `grep -E` or ripgrep takes. Where both do and they differ, it follows ripgrep. */
export class GrepParser extends PatternParser {
  /** The letters that may stand in `(?i)` or `(?-i:a)`. */
  protected readonly knownModifiers: string = 'i';
  /** Those that have been turned on or off, until the end of the enclosing group. */
  protected modifiers: Readonly<Record<string, boolean>> = {};

  constructor(
    pattern: string,
    private readonly anchors: ReadonlyMap<string, Anchor>,
  ) {
    super(pattern);
  }

  protected branch(): ParseTree {
    const items: ParseTree[] = [];
    while (!this.atEnd && !this.sees(')|')) {
      if (this.takeModifiers('(?', ')')) continue;
      items.push(this.withRepeats(this.sees('(') ? this.anyGroup() : this.withCase(this.atom())));
    }
    return concatenationNode(items);
  }

  private takeModifiers(opening: string, closing: string): boolean {
    if (!this.pattern.startsWith(opening, this.position)) return false;
    const [letters, on, off = ''] = /^(\w*)(?:-(\w+))?/.exec(this.pattern.slice(this.position + opening.length)) ?? [
      '',
    ];
    const areKnown = letters !== '' && [...(on + off)].every((letter) => this.knownModifiers.includes(letter));
    if (!areKnown || !this.take(opening + letters + closing)) return false;
    const changes = [...(on + off)].map((letter) => [letter, !off.includes(letter)]);
    this.modifiers = { ...this.modifiers, ...Object.fromEntries(changes) };
    return true;
  }

  private withCase(node: ParseTree): ParseTree {
    return this.modifiers.i === undefined ? node : { ...node, ignore_case: this.modifiers.i };
  }

  private withRepeats(atom: ParseTree): ParseTree {
    let node = atom;
    for (let outer = this.repeated(node); outer; outer = this.repeated(node)) {
      node = this.withGreed(outer, this.take('?'));
    }
    return node;
  }

  /** A lazy repeat matches the same lines as a greedy one. */
  protected withGreed(repeat: ParseTree, _isMarkedLazy: boolean): ParseTree {
    return repeat;
  }

  /** A brace that starts no count, as in `interface{}`, is a plain character. */
  protected override repeated(node: ParseTree): ParseTree | undefined {
    const isPlainBrace = this.sees('{') && !/^\{(\d+,?\d*|,\d+)\}/.test(this.pattern.slice(this.position));
    return isPlainBrace ? undefined : super.repeated(node);
  }

  protected override leastCount(): number {
    return this.number() ?? 0;
  }

  protected atom(): ParseTree {
    if (this.sees('*+?')) {
      const anyText = this.sees('*') ? '.* for any text, or ' : '';
      this.fail('nothing to repeat', `Write ${anyText}\\${this.pattern[this.position]} for the character.`);
    }
    if (this.take('.')) return { any_char: {} };
    if (this.take('[')) return this.charClass();
    for (const [spelling, anchor] of this.anchors) if (this.take(spelling)) return { anchor };
    return this.predefinedClass() ?? { string: this.literal() };
  }

  private anyGroup(): ParseTree {
    const start = this.position++;
    const outerModifiers = this.modifiers;
    if (['?=', '?!', '?<=', '?<!'].some((opening) => this.take(opening))) {
      this.fail('look-around is not supported', 'Match that text too, or rule it out with a second query.', start);
    }
    if (this.take('?P<') || this.take('?<')) this.takeUntil('>');
    else if (!this.takeModifiers('?', ':') && !this.take('?:') && this.sees('?')) {
      const verb = this.knownModifiers.length > 1 ? 'modifiers supported are' : 'modifier supported is';
      this.fail(
        `the only ${verb} (?${this.knownModifiers})`,
        'Remove this one, or write \\( for the character.',
        start,
      );
    }
    const tree = this.group(start);
    this.modifiers = outerModifiers;
    return tree;
  }

  private charClass(): ParseTree {
    const opening = this.position - 1;
    const negated = this.take('^');
    const members: ClassMember[] = [];
    do members.push(...(this.posixClass() ?? [this.classMember()]));
    while (!this.atEnd && !this.sees(']'));
    this.close(']', opening);
    return { char_class: { negated, members } };
  }

  private posixClass(): ClassMember[] | undefined {
    const start = this.position;
    const [whole, name] = /^\[:(\^?[a-z]+):\]/.exec(this.pattern.slice(start)) ?? [];
    if (whole === undefined) return undefined;
    this.position += whole.length;
    const pairs =
      POSIX_CLASSES.get(name) ??
      this.fail(`unknown class ${whole}`, `There are ${[...POSIX_CLASSES.keys()].join(', ')}.`, start);
    return rangesIn(pairs).map((range) => ({ char_range: range }));
  }

  protected override takeRangeDash(): boolean {
    return !this.sees(']', 1) && this.take('-');
  }

  protected override escaped(char: string, start: number): string {
    if (char >= '0' && char <= '9') this.fail('back references are not supported', 'Write the group again.', start);
    if (char === 'p' || char === 'P') {
      this.fail('Unicode properties are not supported', 'Use \\w or a range, or write \\\\ for a backslash.', start);
    }
    if ((char === 'x' || char === 'u') && this.take('{')) return this.bracedEscape(start);
    if (char === 'x') return String.fromCharCode(this.hex(2, start));
    return CONTROL_ESCAPES.get(char) ?? super.escaped(char, start);
  }

  private bracedEscape(start: number): string {
    const digits = this.takeUntil('}');
    const char = /^[0-9a-fA-F]+$/.test(digits) ? Number.parseInt(digits, 16) : PAST_LAST_CHAR;
    if (char >= 0xd800 && char <= 0xdfff) this.fail('half of a surrogate pair', WHOLE_CHARACTER, start);
    return char < PAST_LAST_CHAR
      ? String.fromCodePoint(char)
      : this.fail('expected a code point', 'Write one such as \\x{1F600}.', start);
  }
}
