/** From the patterns and their flags to one `source_regex`. */
import type { JsonObject } from '../../../base/json.ts';
import { regexLiteral } from '../../../base/regex-literal.ts';
import type { ClassMember, ParseTree } from '../../../src/automata/syntax/parse-tree.ts';
import { parseRipgrep } from '../../../src/automata/syntax/ripgrep.ts';
import type { CommandLine } from './command-line.ts';

export interface Pattern {
  /** The options of `source_regex`, but for its field. */
  readonly clause: JsonObject;
  /** Matching lines that touch are then one result, as in ripgrep. */
  readonly joinsLines: boolean;
  /** It may then match an empty file, which has no line. */
  readonly mayBeEmpty: boolean;
}

export function readPattern(given: readonly string[], line: CommandLine): Pattern {
  const [multiline, crlf] = [line.has('multiline'), line.has('crlf')];
  const isPlain = line.has('fixed-strings');
  const branches = given
    .map((text) => (isPlain ? regexLiteral(text) : text))
    // To grep, each line of a pattern is an alternative.
    .map((text) => (multiline ? text : text.replaceAll('\n', '|')));
  // Each is parsed alone, so that a mistake's position is in what was typed, and none closes a group that is added here.
  const tree = { union: branches.map((text) => parseRipgrep(text, { multiline, crlf })) };
  const parts = partsOf(tree);

  const extent = line.lastOf('word-regexp', 'line-regexp');
  let regex = branches.length === 1 ? branches[0] || '()' : branches.map((text) => `(${text})`).join('|');
  if (extent === 'word-regexp') regex = `\\b{start-half}(${regex})\\b{end-half}`;
  if (extent === 'line-regexp') regex = `^(${regex})$`;
  const dotTakesBreaks = multiline && line.has('multiline-dotall');
  if (dotTakesBreaks) regex = `(?s)${regex}`;

  const casing = line.lastOf('ignore-case', 'smart-case', 'case-sensitive');
  const ignoresCase = casing === 'ignore-case' || (casing === 'smart-case' && isAllSmall(parts));
  const seesBreaks = (part: ParseTree): boolean => ('any_char' in part ? dotTakesBreaks : involvesBreak(part));
  return {
    clause: { regex, syntax: 'ripgrep', case_sensitive: !ignoresCase, multiline, crlf },
    joinsLines: multiline && (extent === 'line-regexp' || parts.some(seesBreaks)),
    mayBeEmpty: mayBeEmpty(tree),
  };
}

/** The leaves of a tree. */
function partsOf(node: ParseTree): ParseTree[] {
  if ('union' in node) return node.union.flatMap(partsOf);
  if ('concatenation' in node) return node.concatenation.flatMap(partsOf);
  if ('optional' in node) return partsOf(node.optional);
  return 'repeat' in node ? partsOf(node.repeat.node) : [node];
}

function mayBeEmpty(node: ParseTree): boolean {
  if ('union' in node) return node.union.some(mayBeEmpty);
  if ('concatenation' in node) return node.concatenation.every(mayBeEmpty);
  if ('repeat' in node) return node.repeat.min === 0 || mayBeEmpty(node.repeat.node);
  return 'optional' in node || 'anchor' in node || ('string' in node && node.string === '');
}

/** Smart case looks only at literal characters, of which there must be one: the `W` of `\W` is no capital. */
function isAllSmall(parts: readonly ParseTree[]): boolean {
  const literalsOf = (part: ParseTree): string => {
    if ('char_class' in part) return part.char_class.members.map(literalsOf).join('');
    if ('char_range' in part) return part.char_range.from + part.char_range.to;
    return 'string' in part ? part.string : 'char' in part ? part.char : '';
  };
  const literals = parts.map(literalsOf).join('');
  return literals !== '' && literals === literals.toLowerCase();
}

function involvesBreak(part: ParseTree): boolean {
  if ('anchor' in part) return !part.anchor.includes('word');
  if ('string' in part) return part.string.includes('\n');
  if ('char_class' in part) return part.char_class.members.some(hasBreak) !== part.char_class.negated;
  return 'predefined_class' in part && hasBreak(part);
}

function hasBreak(member: ClassMember): boolean {
  if ('char_range' in member) return member.char_range.from <= '\n' && member.char_range.to >= '\n';
  return 'char' in member ? member.char === '\n' : 'sDW'.includes(member.predefined_class);
}
