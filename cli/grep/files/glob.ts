/** From globs to regular expressions, written in what Lucene's syntax and JavaScript's have in common. */
import { illegalArgument } from '../../../base/errors.ts';
import { regexLiteral } from '../../../base/regex-literal.ts';

export const ANY_FOLDERS = '(.*/)?';

export interface GlobRule {
  /** For the whole path of a file or a folder. */
  readonly regex: string;
  readonly excludes: boolean;
  readonly isForFolders: boolean;
  /** Its last part is a plain name. */
  readonly isName: boolean;
}

/** A line of a `.gitignore`, whose `!` means the opposite here. */
export function readGlobRule(given: string, ignoresCase: boolean): GlobRule {
  const excludes = given.startsWith('!');
  const rule = given.slice(excludes ? 1 : 0).replace(/(?<!\\) +$/, '');
  const glob = rule.replace(/\/$/, '');
  const regex = (glob.includes('/') ? '' : ANY_FOLDERS) + globRegex(glob.replace(/^\//, ''), ignoresCase);
  return { regex, excludes, isForFolders: glob !== rule, isName: !/[*?[][^/]*$/.test(glob) };
}

/** Lucene has more operators. They go in classes, since a backslash before them is an error in JavaScript. */
export const quote = (text: string): string => regexLiteral(text).replace(/["&~#@<]/g, '[$&]');

const TOKENS = /(?<=^|\/)\*\*(?:\/|$)|\*+|\[[!^]?.[^\]]*\]|\\.|./gsu;

export function globRegex(glob: string, ignoresCase: boolean): string {
  const fail = (problem: string): never => {
    throw illegalArgument(`The glob '${glob}' ${problem}`);
  };
  let regex = '';
  let depth = 0;
  for (const { 0: token, index } of glob.matchAll(TOKENS)) {
    const isWholePart = index === 0 || glob[index - 1] === '/';
    if (token === '**/') regex += ANY_FOLDERS;
    else if (token === '**' && isWholePart && index + 2 === glob.length) regex += '.+';
    else if (token[0] === '*') regex += '[^/]*';
    else if (token === '?') regex += '[^/]';
    else if (token === '[') fail("has a '[' that is not closed");
    else if (token[0] === '[') regex += classRegex(token, ignoresCase) ?? fail('has a range that is reversed');
    else if (token === '\\') fail('ends in a backslash');
    // Lucene has no empty alternative, so each begins with an empty group.
    else if (token === '{' && ++depth) regex += '(()';
    else if (token === ',' && depth > 0) regex += '|()';
    else if (token === '}') regex += depth-- > 0 ? ')' : fail("has a '}' that closes nothing");
    else regex += charRegex(token.replace(/^\\/, ''), ignoresCase);
  }
  return depth > 0 ? fail("has a '{' that is not closed") : regex || '()';
}

/** As in ripgrep's globs, only ASCII letters have another case. */
const charRegex = (char: string, ignoresCase: boolean): string =>
  ignoresCase && /^[a-zA-Z]$/.test(char) ? `[${char.toLowerCase()}${char.toUpperCase()}]` : quote(char);

function classRegex(token: string, ignoresCase: boolean): string | undefined {
  const isNegated = /^\[[!^]./su.test(token.slice(0, -1));
  const inClass = (char: string): string => char.replace(/[\\\]^[-]/, '\\$&');
  let members = '';
  for (const [, from, to = from] of token.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)) {
    if (from > to) return undefined;
    members += from === to ? inClass(from) : `${inClass(from)}-${inClass(to)}`;
    for (const letter of ignoresCase ? 'abcdefghijklmnopqrstuvwxyz' : '') {
      const both = [letter, letter.toUpperCase()];
      if (both.some((char) => char >= from && char <= to)) members += both.join('');
    }
  }
  return `[${isNegated ? '^' : ''}${members}]`;
}
