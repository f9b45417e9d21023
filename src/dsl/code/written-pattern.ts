/** A term as a pattern, and whether its case counts. */
import { parseGrep } from '../../automata/syntax/grep.ts';
import type { ParseTree } from '../../automata/syntax/parse-tree.ts';
import { PatternSyntaxError } from '../../automata/syntax/pattern-parser.ts';
import { mistake, type Term } from './syntax.ts';

export interface WrittenPattern {
  readonly isLiteral: boolean;
  /** In the `grep` syntax. */
  readonly regex: string;
  readonly tree: ParseTree;
  readonly caseSensitive: boolean;
}

const CAPITAL = /[\p{Lu}\p{Lt}]/u;

export function patternOf(term: Term, chosenCase: boolean | undefined): WrittenPattern {
  const isLiteral = term.form !== 'regex' && term.target !== 'file' && term.target !== 'repo';
  const regex = isLiteral ? term.text.replace(/[\\.+*?()|[\]{}^$]/g, '\\$&') : term.text;
  const tree = isLiteral ? { string: term.text } : parseRegex(term);
  const characters = charactersOf(tree);
  if (characters.includes('\n')) throw mistake('a match must lie within one line, so \\n cannot match', term.position);
  return { isLiteral, regex, tree, caseSensitive: chosenCase ?? CAPITAL.test(characters) };
}

function parseRegex({ text, position, target }: Term): ParseTree {
  try {
    return parseGrep(text);
  } catch (error) {
    if (!(error instanceof PatternSyntaxError)) throw error;
    const hint = target === 'file' ? '. file: takes a regular expression such as \\.go$, and not a glob' : '';
    throw mistake(`${error.problem} in the regular expression [${text}]${hint}`, position + error.position);
  }
}

/** Those that the pattern spells out, and so not the `S` of `\S`. A class's line feed is left out, as in `[^\n]`. */
function charactersOf(tree: ParseTree): string {
  if ('string' in tree) return tree.string;
  if ('char' in tree) return tree.char;
  if ('char_range' in tree) return tree.char_range.from + tree.char_range.to;
  if ('char_class' in tree) return tree.char_class.members.map(charactersOf).join('').replaceAll('\n', '');
  if ('concatenation' in tree) return tree.concatenation.map(charactersOf).join('');
  if ('union' in tree) return tree.union.map(charactersOf).join('');
  if ('optional' in tree) return charactersOf(tree.optional);
  return 'repeat' in tree ? charactersOf(tree.repeat.node) : '';
}
