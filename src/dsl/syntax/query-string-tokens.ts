/** The tokens of Lucene's classic query syntax. */
import { queryError, type SkerryError } from '../../../base/errors.ts';

export type TokenKind =
  | 'and'
  | 'or'
  | 'not'
  | 'plus'
  | 'minus'
  | 'open'
  | 'close'
  | 'colon'
  | 'boost'
  | 'tilde'
  | 'term'
  | 'bare_operator'
  | 'prefix'
  | 'wildcard'
  | 'regexp'
  | 'quoted'
  | 'range'
  | 'end';

export interface QueryToken {
  readonly kind: TokenKind;
  /** As written, with its escapes. */
  readonly text: string;
  readonly at: number;
}

const SPACE = String.raw`[ \t\n\r\u3000]`;
const TERM_CHAR = String.raw`(?:[^ \t\n\r\u3000!():^[\]"{}~*?\\/]|\\[^])`;
const RANGE_SPACE = `${SPACE}*`;
const RANGE_BOUND = String.raw`("(?:[^"\\]|\\[^])+"(?=[ \]}])|[^ \]}]+)`;

export const RANGE = new RegExp(
  String.raw`[[{]${RANGE_SPACE}(?!${SPACE})${RANGE_BOUND} ${RANGE_SPACE}TO ${RANGE_SPACE}(?!${SPACE})${RANGE_BOUND}(?: ${RANGE_SPACE})?[\]}]`,
);

/** Tried in order. Each pattern reads any text in only one way or two, so none can backtrack at length. */
const TOKENS: readonly (readonly [TokenKind, RegExp])[] = Object.entries({
  bare_operator: `[+!-]${SPACE}`,
  plus: String.raw`\+`,
  minus: '-',
  not: '!',
  open: String.raw`\(`,
  close: String.raw`\)`,
  colon: ':',
  boost: String.raw`\^\d+(?:\.\d+)?`,
  tilde: `~${TERM_CHAR}*`,
  quoted: String.raw`"(?:[^"\\]|\\[^])*"`,
  regexp: String.raw`/(?:\\/|[^/])*/`,
  range: RANGE.source,
  term: `(?:${TERM_CHAR}|[*?])+`,
}).map(([kind, source]) => [kind as TokenKind, new RegExp(source, 'y')]);

const SPACES = new RegExp(`${SPACE}*`, 'y');

const OPERATORS = new Map<string, TokenKind>([
  ['AND', 'and'],
  ['&&', 'and'],
  ['OR', 'or'],
  ['||', 'or'],
  ['NOT', 'not'],
]);

const UNFINISHED: Readonly<Record<string, string>> = {
  '"': 'this quote is never closed',
  '/': 'this regular expression is never closed',
  '[': 'expected a range such as [1 TO 5]',
  '{': 'expected a range such as {1 TO 5}',
  '^': 'expected a number after ^',
};

const MAX_QUOTED_LENGTH = 200;

export function syntaxError(query: string, at: number, problem: string): SkerryError {
  const shown = query.length > MAX_QUOTED_LENGTH ? `${query.slice(0, MAX_QUOTED_LENGTH)}...` : query;
  return queryError(`Failed to parse query [${shown}] at position ${at}: ${problem}`);
}

/** The last token is `end`. */
export function tokenize(query: string): QueryToken[] {
  const tokens: QueryToken[] = [];
  for (let at = 0; ; ) {
    at += textAt(SPACES, query, at)?.length ?? 0;
    if (at === query.length) return [...tokens, { kind: 'end', text: '', at }];
    const token = tokenAt(query, at);
    tokens.push(token);
    at += token.text.length;
  }
}

function tokenAt(query: string, at: number): QueryToken {
  for (const [kind, pattern] of TOKENS) {
    const text = textAt(pattern, query, at);
    if (text !== undefined) return { kind: kind === 'term' ? kindOfWord(text) : kind, text, at };
  }
  throw syntaxError(query, at, UNFINISHED[query[at]] ?? `unexpected [${query[at]}]; escape it with a backslash`);
}

function textAt(pattern: RegExp, query: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(query)?.[0];
}

function kindOfWord(text: string): TokenKind {
  const unescaped = text.replace(/\\./gs, '_');
  const firstWildcard = unescaped.search(/[*?]/);
  if (firstWildcard < 0) return OPERATORS.get(text) ?? 'term';
  const isPrefix = firstWildcard > 0 && firstWildcard === unescaped.length - 1 && unescaped.endsWith('*');
  return isPrefix ? 'prefix' : 'wildcard';
}
