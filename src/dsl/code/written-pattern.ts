/** A term as a pattern, and whether its case counts. */
import { regexLiteral } from '../../../base/regex-literal.ts';
import type { ParseTree } from '../../automata/syntax/parse-tree.ts';
import { PatternSyntaxError } from '../../automata/syntax/pattern-parser.ts';
import { parseRipgrep } from '../../automata/syntax/ripgrep.ts';
import { mistake, type Term } from './syntax.ts';

export interface WrittenPattern {
  readonly isLiteral: boolean;
  /** In the `ripgrep` syntax. */
  readonly regex: string;
  readonly tree: ParseTree;
  readonly caseSensitive: boolean;
}

const CAPITAL = /[\p{Lu}\p{Lt}]/u;

export function patternOf(term: Term, chosenCase: boolean | undefined): WrittenPattern {
  const isLiteral = term.form !== 'regex' && term.target !== 'file' && term.target !== 'repo';
  const regex = isLiteral ? regexLiteral(term.text) : term.text;
  const tree = isLiteral ? { string: term.text } : parseRegex(term);
  return { isLiteral, regex, tree, caseSensitive: chosenCase ?? CAPITAL.test(charactersOf(tree)) };
}

function parseRegex({ text, position, target }: Term): ParseTree {
  try {
    return parseRipgrep(text, {});
  } catch (error) {
    if (!(error instanceof PatternSyntaxError)) throw error;
    // A `code` query has no multiline mode to point to.
    const isMultiline = error.problem.includes('multiline');
    const problem = isMultiline ? 'a match must lie within one line, but there is a line break' : error.problem;
    const isGlob = target === 'file' && text.includes('*');
    const remedy = isGlob ? 'file: takes a regular expression such as \\.go$, and not a glob' : error.remedy;
    const hint = isMultiline ? '' : `. ${remedy}`;
    throw mistake(`${problem} in the regular expression [${text}]${hint}`, position + error.position);
  }
}

/** Those that the pattern spells out, and so not the `S` of `\S`. */
function charactersOf(tree: ParseTree): string {
  if ('string' in tree) return tree.string;
  if ('char' in tree) return tree.char;
  if ('char_range' in tree) return tree.char_range.from + tree.char_range.to;
  if ('char_class' in tree) return tree.char_class.members.map(charactersOf).join('');
  if ('concatenation' in tree) return tree.concatenation.map(charactersOf).join('');
  if ('union' in tree) return tree.union.map(charactersOf).join('');
  if ('optional' in tree) return charactersOf(tree.optional);
  return 'repeat' in tree ? charactersOf(tree.repeat.node) : '';
}
