/**
 * Reads the line of a `code` query. People paste code into it, so whatever is not clearly an operator is a literal.
 *
 *   query = all ("or" all)*
 *   all   = item+
 *   item  = "-"? ( "(" query ")" | (filter ":")? value )
 *   value = word | '"' text '"' | "/" regex "/"
 */
import { queryError, type SkerryError } from '../../../base/errors.ts';

const MAX_QUERY_LENGTH = 1000;
/** Each term is a pass over the text that its grams leave. */
const MAX_TERMS = 32;
const MAX_DEPTH = 16;

export type Target = 'text' | 'sym' | 'file' | 'repo' | 'lang';

export interface Term {
  readonly type: 'term';
  readonly target: Target;
  readonly form: 'word' | 'quoted' | 'regex';
  readonly text: string;
  /** Where `text` begins in the line, from 0. */
  readonly position: number;
}

export type Clause =
  | Term
  | { readonly type: 'not'; readonly clause: Clause }
  | { readonly type: 'and' | 'or'; readonly clauses: readonly Clause[] };

export interface CodeQuery {
  readonly clause: Clause;
  /** Undefined leaves it to each term's capitals. */
  readonly caseSensitive: boolean | undefined;
}

type Value = Pick<Term, 'form' | 'text' | 'position'>;

/** `file::open` and `file:///etc` are code. So is `path:` alone, as the longer names are only a courtesy. */
const FILTER = /(?:(sym|file|repo|lang|case):|(symbol|path|language):(?=\S))(?!:|\/\/)/y;
const SYNONYMS: Readonly<Record<string, Target>> = { symbol: 'sym', path: 'file', language: 'lang' };
const CASES = new Map([
  ['yes', true],
  ['no', false],
  ['auto', undefined],
]);
/** `--force`, `->next`, `-=` and `-1` are code. */
const MINUS = /-(?=[^-\s>=\d)])/y;
const OR = /(?:or|OR)(?=[\s)]|$)/y;
const QUOTED = /"(?:[^"\\]|\\.)*"/sy;
/** Comments and divisions are code: `//`, `/* a`, `a / b / c`. */
const REGEX = /\/(?![/*]| [^/]* \/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/|\/(?![/* ])(?:[^/\\\n]|\\.)+\//y;
const WORD = /\S*/y;
const SPACE = /\s*/y;

export const mistake = (problem: string, position: number): SkerryError =>
  queryError(`Invalid [code] query at position ${position}: ${problem}`);

export function parseCodeQuery(line: string): CodeQuery {
  if (line.length > MAX_QUERY_LENGTH)
    throw mistake(`it has more than ${MAX_QUERY_LENGTH} characters`, MAX_QUERY_LENGTH);
  const parser = new Parser(line);
  return { clause: parser.alternatives(), caseSensitive: parser.caseSensitive };
}

const joined = (type: 'and' | 'or', clauses: Clause[]): Clause =>
  clauses.length === 1 ? clauses[0] : { type, clauses };

class Parser {
  caseSensitive: boolean | undefined;
  private at = 0;
  private depth = 0;
  private terms = 0;

  constructor(private readonly line: string) {}

  alternatives(): Clause {
    const branches: Clause[] = [];
    for (let lastOr: number | undefined; ; ) {
      const items = this.items();
      const end = this.at;
      const goesOn = this.take(OR) !== undefined;
      if (items.length === 0 && (goesOn || lastOr !== undefined)) {
        throw mistake('"or" needs a term on each side. Put it in quotes to search for the word', lastOr ?? end);
      }
      if (items.length === 0) throw mistake('there is nothing to search for', end);
      branches.push(joined('and', items));
      if (!goesOn) return joined('or', branches);
      lastOr = end;
    }
  }

  private items(): Clause[] {
    const items: Clause[] = [];
    for (this.take(SPACE); !this.isAtTermEnd(this.at) && this.peek(OR) === undefined; this.take(SPACE)) {
      const start = this.at;
      const isNegated = this.take(MINUS) !== undefined;
      const clause = this.opensGroup() ? this.group() : this.term();
      if (clause) items.push(isNegated ? { type: 'not', clause } : clause);
      else if (isNegated) throw mistake('case: cannot be negated. Write case:yes or case:no', start);
    }
    return items;
  }

  /** Not in `()`, nor where the parenthesis closes inside the word, as in `(*Head).Close`. */
  private opensGroup(): boolean {
    const word = this.peek(WORD) ?? '';
    if (!word.startsWith('(') || word.startsWith('()')) return false;
    if (/^[(-]*(?:\w+:)?["/]/.test(word)) return true;
    const end = closingOf(word.slice(1)) + 1;
    return /^\)*$/.test(word.slice(end));
  }

  private group(): Clause {
    const start = this.at++;
    const unclosed = () => mistake('this ( is never closed. Put code in quotes to search for it as it is', start);
    if (++this.depth > MAX_DEPTH) throw mistake(`parentheses are nested more than ${MAX_DEPTH} deep`, start);
    if (!this.line.includes(')', start)) throw unclosed();
    const clause = this.alternatives();
    if (this.line[this.at++] !== ')') throw unclosed();
    this.depth--;
    return clause;
  }

  /** Undefined for `case:`, which holds for the whole line. */
  private term(): Term | undefined {
    const start = this.at;
    const filter = this.take(FILTER)?.slice(0, -1);
    const value = this.value();
    if (value.text === '') throw mistake(`${filter}: needs a value. Put it in quotes to search for the word`, start);
    if (filter === 'case') {
      if (!CASES.has(value.text)) throw mistake(`case: takes yes, no or auto, not [${value.text}]`, value.position);
      this.caseSensitive = CASES.get(value.text);
      return undefined;
    }
    if (++this.terms > MAX_TERMS) throw mistake(`it has more than ${MAX_TERMS} terms`, start);
    const target = filter === undefined ? 'text' : (SYNONYMS[filter] ?? (filter as Target));
    // In `file:/api/` the slashes are those of a folder. In `file:/\.go$/` they cannot be.
    if ((target === 'file' || target === 'repo') && value.form === 'regex' && !/^\^|\$$/.test(value.text)) {
      return { type: 'term', target, form: 'word', text: `/${value.text}/`, position: value.position - 1 };
    }
    return { type: 'term', target, ...value };
  }

  private value(): Value {
    const position = this.at;
    const quoted = this.peek(QUOTED);
    if (quoted === undefined && this.line[position] === '"') {
      throw mistake('this quote is never closed. Inside quotes, write a quote as \\"', position);
    }
    if (quoted?.includes('\n')) throw mistake('a phrase must lie within one line', position);
    const enclosed = quoted ?? this.peek(REGEX);
    if (enclosed !== undefined && enclosed.length > 2 && this.isAtTermEnd(position + enclosed.length)) {
      this.at += enclosed.length;
      const inside = enclosed.slice(1, -1);
      if (quoted === undefined) return { form: 'regex', text: inside, position: position + 1 };
      return { form: 'quoted', text: inside.replace(/\\(["\\])/g, '$1'), position: position + 1 };
    }
    const word = this.peek(WORD) ?? '';
    const end = this.depth > 0 ? Math.max(closingOf(word), word.replace(/\)+$/, '').length) : word.length;
    // `"a b",` is pasted code, whose closing quote must not be taken for an opening one.
    const text = quoted !== undefined && quoted.length > end ? quoted : word.slice(0, end);
    this.at += text.length;
    return { form: 'word', text, position };
  }

  private isAtTermEnd(at: number): boolean {
    return at >= this.line.length || /\s/.test(this.line[at]) || (this.depth > 0 && this.line[at] === ')');
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.line)?.[0];
  }

  private take(pattern: RegExp): string | undefined {
    const text = this.peek(pattern);
    this.at += text?.length ?? 0;
    return text;
  }
}

/** Where the first `)` stands that the word did not open, or else its length. */
function closingOf(word: string): number {
  for (let at = 0, open = 0; at < word.length; at++) {
    if (word[at] === '(') open++;
    else if (word[at] === ')' && open-- === 0) return at;
  }
  return word.length;
}
