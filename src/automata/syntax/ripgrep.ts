/** The `grep` syntax, with what it takes to find the very matches that ripgrep finds. */
import type { Anchor } from './expression.ts';
import { GREP_ANCHORS, GrepParser } from './grep.ts';
import type { ParseTree } from './parse-tree.ts';

export interface LineOptions {
  /** A match may run over several lines. */
  readonly multiline?: boolean;
  /** A carriage return counts as part of a line break. */
  readonly crlf?: boolean;
}

/** The first spelling that fits is taken, so these come before `\b`. */
const LINE_ANCHORS = new Map<string, Anchor>([
  ['\\b{start}', 'word_start'],
  ['\\b{end}', 'word_end'],
  ['\\b{start-half}', 'word_start_half'],
  ['\\b{end-half}', 'word_end_half'],
  ...GREP_ANCHORS,
]);

const MULTILINE_ANCHORS = new Map<string, Anchor>([...LINE_ANCHORS, ['\\A', 'value_start'], ['\\z', 'value_end']]);

const ANY_CHAR_OR_BREAK: ParseTree = { char_class: { negated: true, members: [] } };

export const parseRipgrep = (pattern: string, options: LineOptions): ParseTree =>
  new RipgrepParser(pattern, options).parse();

class RipgrepParser extends GrepParser {
  protected override readonly knownModifiers = 'imsU';

  constructor(
    pattern: string,
    private readonly options: LineOptions,
  ) {
    super(pattern, options.multiline ? MULTILINE_ANCHORS : LINE_ANCHORS);
  }

  protected override withGreed(repeat: ParseTree, isMarkedLazy: boolean): ParseTree {
    return isMarkedLazy === (this.modifiers.U ?? false) ? repeat : { ...repeat, lazy: true };
  }

  protected override atom(): ParseTree {
    const start = this.position;
    if (this.modifiers.s && this.take('.')) return ANY_CHAR_OR_BREAK;
    if (this.options.multiline && this.modifiers.m === false) {
      if (this.take('^')) return { anchor: 'value_start' };
      if (this.take('$')) return { anchor: 'value_end' };
    }
    const node = super.atom();
    if (!this.options.multiline && this.matchesOnlyBreaks(node)) {
      this.fail('a line break can only match in multiline mode (-U)', 'Turn that on, or search for one line.', start);
    }
    return node;
  }

  private matchesOnlyBreaks(node: ParseTree): boolean {
    const isBreak = (char: string): boolean => char === '\n' || (char === '\r' && this.options.crlf === true);
    if ('string' in node) return isBreak(node.string);
    if (!('char_class' in node) || node.char_class.negated) return false;
    return node.char_class.members.every((member) => 'char' in member && isBreak(member.char));
  }
}
