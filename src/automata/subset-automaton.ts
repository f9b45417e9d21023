import { grow } from '../../base/bytes/arrays.ts';
import { DEAD } from '../../base/bytes/term-selector.ts';
import { COST } from '../../base/costs.ts';
import type { CharAutomaton } from './byte-dfa.ts';
import { MATCH, type Nfa } from './nfa.ts';
import { boundariesOf, CARRIAGE_RETURN, type CharSet, charRange, hasChar, NEWLINE } from './syntax/char-set.ts';
import type { Anchor } from './syntax/expression.ts';
import { wordChars } from './syntax/named-classes.ts';

/** In place of a character, where the text starts or ends. */
export const NO_TEXT = -1;

/** All that an anchor needs to know of the character beside it. */
const EDGE = 0;
const BREAK = 1;
const WORD = 2;
const OTHER = 3;
const RETURN = 4;

const HOLDS: Readonly<Record<Anchor, (before: number, after: number) => boolean>> = {
  value_start: (before) => before === EDGE,
  value_end: (_, after) => after === EDGE,
  line_start: (before) => before <= BREAK,
  line_end: (_, after) => after <= BREAK,
  word_start: (before, after) => before !== WORD && after === WORD,
  word_end: (before, after) => before === WORD && after !== WORD,
  word_boundary: (before, after) => (before === WORD) !== (after === WORD),
  not_word_boundary: (before, after) => (before === WORD) === (after === WORD),
  in_line: (before, after) => before !== BREAK || after !== EDGE,
  word_start_half: (before) => before !== WORD,
  word_end_half: (_, after) => after !== WORD,
  crlf_line_start: (before, after) => before <= BREAK || (before === RETURN && after > BREAK),
  crlf_line_end: (before, after) => after === RETURN || (after <= BREAK && before !== RETURN),
  crlf_in_line: (before, after) => HOLDS.in_line(before, after) && (before !== RETURN || after > BREAK),
};

function kindOf(char: number, seesWords: boolean, seesReturns: boolean): number {
  if (char === NO_TEXT) return EDGE;
  if (char === NEWLINE) return BREAK;
  if (seesReturns && char === CARRIAGE_RETURN) return RETURN;
  return seesWords && hasChar(wordChars(), char) ? WORD : OTHER;
}

export const holdsBetween = (anchor: Anchor, before: number, after: number): boolean =>
  HOLDS[anchor](kindOf(before, true, true), kindOf(after, true, true));

export interface Subset {
  /** The NFA's states, in any order and without its forks. */
  readonly members: readonly number[];
  readonly hasMatch: boolean;
  /** The kind of the last character read. Kept only if an anchor among the members waits to see the next. */
  readonly behind: number | undefined;
}

const BYTES_PER_SUBSET = 120;
const BYTES_PER_MEMBER = 8;

/** The subset construction, a step at a time. It remembers states; its callers remember transitions. */
export class SubsetAutomaton implements CharAutomaton {
  readonly boundaries: readonly number[];
  readonly start: number;
  readonly subsets: Subset[] = [];
  bytes = 0;
  nanos = 0;

  private readonly seesWords: boolean;
  private readonly seesReturns: boolean;
  private readonly latestByHash = new Map<number, number>();
  private earlierWithHash = new Int32Array(16);
  /** The NFA states reached in the present pass are those marked with its number. */
  private readonly marks: Float64Array;
  private pass = 0;

  constructor(private readonly nfa: Nfa) {
    const sets = new Set<CharSet>([charRange(NEWLINE)]);
    for (const { set } of nfa.states) sets.add(set);
    this.seesWords = nfa.states.some(({ anchor }) => anchor?.includes('word'));
    if (this.seesWords) sets.add(wordChars());
    this.seesReturns = nfa.states.some(({ anchor }) => anchor?.startsWith('crlf'));
    if (this.seesReturns) sets.add(charRange(CARRIAGE_RETURN));
    this.boundaries = boundariesOf(sets);
    this.marks = new Float64Array(nfa.states.length);
    this.start = this.startAfter(NO_TEXT);
  }

  /** The first state of a match that begins after this character. */
  startAfter(char: number): number {
    return this.intern(this.follow([this.nfa.start]), this.kindOf(char));
  }

  step(state: number, char: number): number {
    const { states } = this.nfa;
    const targets: number[] = [];
    const members = this.membersBefore(state, char);
    for (const member of members) {
      const { set, next } = states[member];
      if (hasChar(set, char)) targets.push(next[0]);
    }
    this.nanos += COST.mapEntry + members.length * COST.interpreterStep;
    return targets.length === 0 ? DEAD : this.intern(this.follow(targets), this.kindOf(char));
  }

  accepts(state: number): boolean {
    return this.acceptsBefore(state, NO_TEXT);
  }

  acceptsBefore(state: number, char: number): boolean {
    const { hasMatch, behind } = this.subsets[state];
    return hasMatch || (behind !== undefined && this.membersBefore(state, char).includes(MATCH));
  }

  /** The state that stands here for a state of another automaton over the same NFA. */
  adopt({ members, behind }: Subset): number {
    return this.intern(this.follow([...members]), behind ?? OTHER);
  }

  private kindOf(char: number): number {
    return kindOf(char, this.seesWords, this.seesReturns);
  }

  private membersBefore(state: number, char: number): readonly number[] {
    const { members, behind } = this.subsets[state];
    if (behind === undefined) return members;
    const ahead = this.kindOf(char);
    const [before, after] = this.nfa.backwards ? [ahead, behind] : [behind, ahead];
    return this.follow([...members], (anchor) => HOLDS[anchor](before, after));
  }

  /** Empties `pending`, through forks, and through the anchors that hold. Without `holds` it stops at anchors. */
  private follow(pending: number[], holds?: (anchor: Anchor) => boolean): number[] {
    const reached: number[] = [];
    const pass = ++this.pass;
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      this.nanos += COST.interpreterStep;
      if (this.marks[id] === pass) continue;
      this.marks[id] = pass;
      const { kind, anchor, next } = this.nfa.states[id];
      if (kind === 'fork') for (const target of next) pending.push(target);
      else if (!anchor || !holds) reached.push(id);
      else if (holds(anchor)) pending.push(next[0]);
    }
    return reached;
  }

  /** `members` must come from the latest pass, whose marks compare two sets without sorting either. */
  private intern(members: number[], lastKind: number): number {
    if (members.length === 0) return DEAD;
    let hash = 0;
    let behind: number | undefined;
    for (const member of members) {
      const mixed = Math.imul(member + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) & 0x3fffffff;
      if (this.nfa.states[member].anchor) behind = lastKind;
    }
    const latest = this.latestByHash.get(hash) ?? DEAD;
    for (let state = latest; state !== DEAD; state = this.earlierWithHash[state]) {
      const known = this.subsets[state];
      const isAlike = known.behind === behind && known.members.length === members.length;
      if (isAlike && known.members.every((member) => this.marks[member] === this.pass)) return state;
    }
    const state = this.subsets.push({ members, hasMatch: this.marks[MATCH] === this.pass, behind }) - 1;
    if (state === this.earlierWithHash.length) this.earlierWithHash = grow(this.earlierWithHash, state + 1);
    this.earlierWithHash[state] = latest;
    this.latestByHash.set(hash, state);
    this.bytes += BYTES_PER_SUBSET + members.length * BYTES_PER_MEMBER;
    return state;
  }
}
