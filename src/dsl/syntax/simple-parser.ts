/**
 * The syntax of `simple_query_string`, in which nothing is an error: a bracket or quote that is never closed is
 * passed over. `+` and `|` have no precedence; each change of operator groups all that came before it.
 */
import { ALL, bool, type DraftPlan } from '../../plan/plan.ts';
import { joined, type Operator } from '../lowering/combine.ts';
import { groupsTooDeep, MAX_GROUP_DEPTH } from './limits.ts';

/** In the order of their bits in the mask that Java clients send. */
export const FEATURES = [
  'AND',
  'NOT',
  'OR',
  'PREFIX',
  'PHRASE',
  'PRECEDENCE',
  'ESCAPE',
  'WHITESPACE',
  'FUZZY',
  'NEAR',
] as const;
export type Feature = (typeof FEATURES)[number];

/** Gives the parts of a query their meaning. Undefined leaves a part out. */
export interface SimpleParts {
  text(text: string): DraftPlan | undefined;
  phrase(text: string, slop: number): DraftPlan | undefined;
  prefix(prefix: string): DraftPlan | undefined;
  fuzzy(term: string, edits: number): DraftPlan | undefined;
}

const FEATURE_OF: Readonly<Record<string, Feature>> = {
  '+': 'AND',
  '|': 'OR',
  '-': 'NOT',
  '"': 'PHRASE',
  '(': 'PRECEDENCE',
  ')': 'PRECEDENCE',
  '\\': 'ESCAPE',
  ' ': 'WHITESPACE',
  '\t': 'WHITESPACE',
  '\n': 'WHITESPACE',
  '\r': 'WHITESPACE',
};

/** What a tilde without a number means. It is also the most edits. */
const DEFAULT_DISTANCE = 2;

interface SimpleSyntax {
  readonly features: ReadonlySet<Feature>;
  readonly operator: Operator;
  readonly parts: SimpleParts;
}

interface Source extends SimpleSyntax {
  readonly text: string;
  /** By the position of each opening bracket that has one. */
  readonly closings: ReadonlyMap<number, number>;
}

export function parseSimpleQuery(text: string, syntax: SimpleSyntax): DraftPlan | undefined {
  if (text.trim() === '*') return ALL;
  const closings = new Map<number, number>();
  const open: number[] = [];
  for (let at = 0; at < text.length; at += text[at] === '\\' && syntax.features.has('ESCAPE') ? 2 : 1) {
    if (text[at] === '(') open.push(at);
    else if (text[at] === ')') closings.set(open.pop() ?? -1, at);
  }
  return new Group({ ...syntax, text, closings }, 0, text.length, 0).parse();
}

/** The whole query, or the inside of one pair of brackets. */
class Group {
  /** Ends where the group does. */
  private readonly text: string;
  private clauses: DraftPlan[] = [];
  private joinedBy: Operator = 'or';
  private pending: Operator | undefined;
  private isNegated = false;

  constructor(
    private readonly source: Source,
    private at: number,
    end: number,
    private depth: number,
  ) {
    this.text = source.text.slice(0, end);
    this.deepen();
  }

  parse(): DraftPlan | undefined {
    while (this.at < this.text.length) {
      const operator = this.operatorAt(this.at);
      if (operator === '(') this.group();
      else if (operator === '"') this.phrase();
      else if (operator === undefined || operator === '\\') this.word();
      else this.at++;
      if ((operator === '+' || operator === '|') && this.clauses.length > 0)
        this.pending ??= operator === '+' ? 'and' : 'or';
      this.isNegated = operator === '-' && !this.isNegated;
    }
    return this.clauses.length > 1 ? joined(this.joinedBy, this.clauses) : this.clauses[0];
  }

  private group(): void {
    const start = this.at + 1;
    const end = this.source.closings.get(this.at);
    this.at = end === undefined ? start : end + 1;
    if (end === start) this.pending = undefined;
    else if (end !== undefined) this.add(new Group(this.source, start, end, this.depth).parse());
  }

  private phrase(): void {
    const start = ++this.at;
    const { text } = this.readUntil((at) => this.text[at] === '"');
    if (this.at >= this.text.length) {
      this.at = start;
      return;
    }
    const hasTilde = this.text[this.at + 1] === '~' && this.source.features.has('NEAR');
    if (hasTilde) this.at++;
    const slop = hasTilde && this.at + 1 < this.text.length ? this.distance() : 0;
    if (text === '' && !hasTilde) this.pending = undefined;
    else this.add(this.source.parts.phrase(text, slop));
    this.at++; // the quote or, as in Lucene, whatever ended the slop
  }

  private word(): void {
    const { features, parts } = this.source;
    const start = this.at;
    const isTilde = (at: number): boolean => at > start && this.text[at] === '~' && features.has('FUZZY');
    const { text, endsEscaped } = this.readUntil((at) => this.endsWord(at) || isTilde(at));
    if (text === '') return;
    if (isTilde(this.at)) {
      const edits = Math.min(this.distance(), DEFAULT_DISTANCE);
      this.add(edits === 0 ? parts.text(text) : parts.fuzzy(text, edits));
    } else {
      const isPrefix = text.length > 1 && text.endsWith('*') && !endsEscaped && features.has('PREFIX');
      this.add(isPrefix ? parts.prefix(text.slice(0, -1)) : parts.text(text));
    }
  }

  /** Reads up to the first unescaped character that `stops`, or the end. */
  private readUntil(stops: (at: number) => boolean): { text: string; endsEscaped: boolean } {
    let text = '';
    let endsEscaped = false;
    for (; this.at < this.text.length && !stops(this.at); this.at++) {
      endsEscaped = this.operatorAt(this.at) === '\\';
      if (endsEscaped) this.at++;
      text += this.text[this.at] ?? '';
    }
    return { text, endsEscaped };
  }

  /** Reads a tilde and the rest of its word. Anything but a number there counts as 0. */
  private distance(): number {
    const start = ++this.at;
    while (this.at < this.text.length && !this.endsWord(this.at)) this.at++;
    const digits = this.text.slice(start, this.at);
    if (digits === '') return DEFAULT_DISTANCE;
    return /^\+?\d{1,9}$/.test(digits) ? Number(digits) : 0;
  }

  private add(plan: DraftPlan | undefined): void {
    if (plan === undefined) return;
    const operator = this.pending ?? this.source.operator;
    if (this.clauses.length > 1 && operator !== this.joinedBy) {
      this.clauses = [joined(this.joinedBy, this.clauses)];
      this.deepen();
    }
    this.clauses.push(this.isNegated ? bool({ should: [ALL], mustNot: [plan] }) : plan);
    this.joinedBy = operator;
    this.pending = undefined;
  }

  private deepen(): void {
    if (this.depth++ > MAX_GROUP_DEPTH) throw groupsTooDeep();
  }

  /** The character at this position, if it is an operator that is switched on. */
  private operatorAt(at: number): string | undefined {
    return this.source.features.has(FEATURE_OF[this.text[at]]) ? this.text[at] : undefined;
  }

  private endsWord(at: number): boolean {
    const operator = this.operatorAt(at);
    return operator !== undefined && operator !== '-' && operator !== '\\';
  }
}
