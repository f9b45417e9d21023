/**
 * Lucene's classic query syntax:
 *
 *   query  = (words | ("AND" | "OR")? ("+" | "-" | "NOT")? clause)+
 *   words  = term term+                     analyzed together, so that a synonym may span them
 *   clause = (field ":")? ("(" query ")" | term | prefix | wildcard | regexp | quoted | range) tilde? boost?
 *
 * AND and OR have no precedence. They only mark the clauses on either side as required or optional.
 */
import { bool, boosted, type DraftPlan } from '../../plan/plan.ts';
import { allowPureNegative, type Operator } from '../lowering/combine.ts';
import { groupsTooDeep, MAX_GROUP_DEPTH } from './limits.ts';
import { type QueryToken, RANGE, syntaxError, type TokenKind, tokenize } from './query-string-tokens.ts';

/** Undefined for the query's default fields. */
type FieldName = string | undefined;

export interface Bound {
  /** Null for an open end. */
  readonly value: string | null;
  readonly inclusive: boolean;
}

/** Gives the parts of a query string their meaning. Undefined leaves a part out. */
export interface QueryStringParts {
  text(field: FieldName, text: string): DraftPlan | undefined;
  phrase(field: FieldName, text: string, slop: number | undefined): DraftPlan | undefined;
  prefix(field: FieldName, prefix: string): DraftPlan | undefined;
  wildcard(field: FieldName, glob: string): DraftPlan | undefined;
  regexp(field: FieldName, regexp: string): DraftPlan | undefined;
  /** `edits` is what follows the tilde, which may be nothing. */
  fuzzy(field: FieldName, term: string, edits: string): DraftPlan | undefined;
  range(field: FieldName, lower: Bound, upper: Bound): DraftPlan | undefined;
}

interface Clause {
  readonly plan: DraftPlan;
  occurs: 'must' | 'should' | 'mustNot';
}

/** A term followed by one of these stands alone. So does one followed by `*`. */
const BINDS_TO_TERM: ReadonlySet<TokenKind> = new Set(['colon', 'tilde', 'boost', 'and', 'or']);
const LEAVES: ReadonlySet<TokenKind> = new Set([
  'term',
  'bare_operator',
  'prefix',
  'wildcard',
  'regexp',
  'quoted',
  'range',
]);

export const parseQueryString = (query: string, operator: Operator, parts: QueryStringParts): DraftPlan | undefined =>
  new Parser(query, operator, parts).whole();

class Parser {
  private readonly tokens: QueryToken[];
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly operator: Operator,
    private readonly parts: QueryStringParts,
  ) {
    this.tokens = tokenize(source);
  }

  whole(): DraftPlan | undefined {
    const plan = this.query(undefined, 0);
    return this.accept('end') ? plan : this.fail('no [(] before it');
  }

  private query(field: FieldName, depth: number): DraftPlan | undefined {
    if (depth > MAX_GROUP_DEPTH) throw groupsTooDeep();
    const clauses: Clause[] = [];
    const startsPlainly = !['plus', 'minus', 'not'].includes(this.peek().kind);
    const first = this.addNext(clauses, field, depth, true);
    while (this.peek().kind !== 'close' && this.peek().kind !== 'end') this.addNext(clauses, field, depth, false);
    if (clauses.length === 1 && startsPlainly && first) return first;
    if (clauses.length === 0) return undefined;
    const those = (occurs: Clause['occurs']): DraftPlan[] =>
      clauses.filter((clause) => clause.occurs === occurs).map(({ plan }) => plan);
    return allowPureNegative(bool({ must: those('must'), should: those('should'), mustNot: those('mustNot') }));
  }

  private addNext(clauses: Clause[], field: FieldName, depth: number, isFirst: boolean): DraftPlan | undefined {
    if (this.peek().kind === 'term' && this.isLooseTerm(1)) return this.addWords(clauses, field);
    const conjunction = isFirst ? undefined : this.accept('and', 'or')?.kind;
    const modifier = this.accept('plus', 'minus', 'not')?.kind;
    const plan = this.clause(field, depth);
    const previous = clauses.at(-1);
    if (previous && previous.occurs !== 'mustNot') {
      if (conjunction === 'and') previous.occurs = 'must';
      else if (conjunction === 'or' && this.operator === 'and') previous.occurs = 'should';
    }
    const isRequired = this.operator === 'and' ? conjunction !== 'or' : conjunction === 'and' || modifier === 'plus';
    const isProhibited = modifier === 'minus' || modifier === 'not';
    if (plan) clauses.push({ plan, occurs: isProhibited ? 'mustNot' : isRequired ? 'must' : 'should' });
    return plan;
  }

  private isLooseTerm(ahead: number): boolean {
    const following = this.peek(ahead + 1);
    return this.peek(ahead).kind === 'term' && !BINDS_TO_TERM.has(following.kind) && following.text !== '*';
  }

  /** Where the words make a bool, its clauses join those of the query. */
  private addWords(clauses: Clause[], field: FieldName): DraftPlan | undefined {
    const words = [this.unescaped(this.next())];
    while (this.isLooseTerm(0)) words.push(this.unescaped(this.next()));
    const plan = this.parts.text(field, words.join(' '));
    const inner = plan?.kind === 'bool' ? [...plan.must, ...plan.should] : plan ? [plan] : [];
    for (const part of inner) clauses.push({ plan: part, occurs: this.operator === 'and' ? 'must' : 'should' });
    return plan;
  }

  private clause(outerField: FieldName, depth: number): DraftPlan | undefined {
    let field = outerField;
    if ((this.peek().kind === 'term' || this.peek().text === '*') && this.peek(1).kind === 'colon') {
      field = this.unescaped(this.next());
      this.next();
    }
    if (this.accept('open')) {
      const group = this.query(field, depth + 1);
      if (!this.accept('close')) this.fail('expected [)]');
      return this.withBoost(group, this.accept('boost'));
    }
    if (!LEAVES.has(this.peek().kind)) this.fail('expected a word, a phrase, a range or [(]');
    const token = this.next();
    const boostBefore = this.accept('boost');
    const tilde = token.kind === 'range' ? undefined : this.accept('tilde');
    const boost = boostBefore ?? this.accept('boost');
    return this.withBoost(this.leaf(field, token, tilde?.text.slice(1)), boost);
  }

  private leaf(field: FieldName, token: QueryToken, afterTilde: string | undefined): DraftPlan | undefined {
    const { parts } = this;
    const { kind, text } = token;
    if (kind === 'wildcard') return parts.wildcard(field, text);
    if (kind === 'regexp') return parts.regexp(field, text.slice(1, -1));
    if (kind === 'prefix') return parts.prefix(field, this.unescaped(token, text.slice(0, -1)));
    if (kind === 'range') return this.range(field, token);
    if (kind === 'quoted') {
      const slop = /^\d+(\.\d+)?$/.test(afterTilde ?? '') ? Math.trunc(Number(afterTilde)) : undefined;
      return parts.phrase(field, this.unescaped(token, text.slice(1, -1)), slop);
    }
    const term = kind === 'bare_operator' ? text[0] : this.unescaped(token);
    return afterTilde === undefined ? parts.text(field, term) : parts.fuzzy(field, term, afterTilde);
  }

  private range(field: FieldName, token: QueryToken): DraftPlan | undefined {
    const [, lower, upper] = RANGE.exec(token.text) ?? [];
    const bound = (text: string, inclusive: boolean): Bound => {
      const isQuoted = text.length > 2 && text.startsWith('"') && text.endsWith('"');
      return { value: text === '*' ? null : this.unescaped(token, isQuoted ? text.slice(1, -1) : text), inclusive };
    };
    return this.parts.range(field, bound(lower, token.text.startsWith('[')), bound(upper, token.text.endsWith(']')));
  }

  private withBoost(plan: DraftPlan | undefined, token: QueryToken | undefined): DraftPlan | undefined {
    if (!plan || !token) return plan;
    const boost = Math.fround(Number(token.text.slice(1)));
    if (!Number.isFinite(boost)) throw syntaxError(this.source, token.at, 'this boost is too large');
    return boosted(plan, boost);
  }

  private unescaped(token: QueryToken, text = token.text): string {
    return text.replace(/\\(u[\da-fA-F]{4}|.|$)/gs, (_whole, escaped: string) => {
      if (escaped === 'u' || escaped === '') throw syntaxError(this.source, token.at, 'an escape is incomplete');
      return escaped.length === 1 ? escaped : String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
    });
  }

  private peek(ahead = 0): QueryToken {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  private next(): QueryToken {
    return this.tokens[this.at++];
  }

  private accept(...kinds: TokenKind[]): QueryToken | undefined {
    return kinds.includes(this.peek().kind) ? this.next() : undefined;
  }

  private fail(problem: string): never {
    const { kind, text, at } = this.peek();
    throw syntaxError(this.source, at, `found ${kind === 'end' ? 'the end' : `[${text}]`}, but ${problem}`);
  }
}
