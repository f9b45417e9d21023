/** Scores a file for one term, by its best match: a definition, a whole word, or a part of one. */
import { toUtf8 } from '../../../../base/bytes/utf8.ts';
import { COST } from '../../../../base/costs.ts';
import type { Meter } from '../../../../base/meter.ts';
import type { TextPattern } from '../../../automata/text-pattern.ts';
import type { Grader, Tally, ValuePart } from '../../../plan/grader.ts';
import { gradeName } from './definitions.ts';
import { type Finder, literalFinder, patternFinder } from './finders.ts';
import { GRADE } from './grades.ts';
import { SourceText } from './source-text.ts';

interface Options {
  readonly pattern: TextPattern;
  /** What the pattern spells, unless it was written as a regex. */
  readonly literal: string | undefined;
  readonly caseSensitive: boolean;
  readonly definitionsOnly: boolean;
}

/** How many of a file's matches are looked at, so that a term that is on every line costs little more than a rare one. */
const MOST_MATCHES = { name: 200, other: 8 };
/** What a literal counts for among those matches where it is a part of a word, which is quickly seen. */
const PART_OF_A_WORD = 1 / 16;
/** For `head`, a definition of `Head` is worth less than any of `head`, and more than a use. */
const OTHER_CASE = 0.38;
/** A use of `Head` comes after one of `head`, and before a comment. */
const OTHER_CASE_WORD = 2;
/** Among equals, the file with more matches is first. This is less than the gap between any two grades. */
const FOR_MANY_MATCHES = 0.9;

const NAME = /^[\w$\P{ASCII}]{2,}[(!?]?$/u;

export class MatchGrader implements Grader {
  readonly name: string;
  readonly rejects: boolean;
  private readonly find: Finder;
  private readonly spelling: Uint8Array | undefined;
  private readonly mostMatches: number;

  constructor({ pattern, literal, caseSensitive, definitionsOnly }: Options) {
    this.name = JSON.stringify([literal, definitionsOnly]);
    this.rejects = definitionsOnly;
    const isPlain = literal !== undefined && (caseSensitive || !/\P{ASCII}/u.test(literal));
    this.find = isPlain ? literalFinder(literal, caseSensitive) : patternFinder(pattern);
    this.spelling = literal === undefined ? undefined : toUtf8(literal);
    this.mostMatches = MOST_MATCHES[NAME.test(literal ?? '') ? 'name' : 'other'];
  }

  add(tally: Tally, part: ValuePart, meter: Meter): Tally | undefined {
    const text = new SourceText(part);
    let { best, matches } = tally;
    this.find(part, meter, (start, end) => {
      // A regex under `sym:` may match a part of the name.
      const isPart = (text.splitsWord(start) || text.splitsWord(end)) && !(this.rejects && !this.spelling);
      if (!isPart) best = Math.max(best, this.grade(text, part.bytes, start, end, best, meter));
      matches += isPart && this.spelling ? PART_OF_A_WORD : 1;
      meter.spend(COST.seek);
      return !this.isSettled({ best, matches }) && !text.hasRunOut;
    });
    meter.spend(COST.call + text.bytesRead * COST.arrayItem);
    return text.hasRunOut ? undefined : { best, matches };
  }

  isSettled({ best, matches }: Tally): boolean {
    return matches >= this.mostMatches && (!this.rejects || best >= GRADE.member);
  }

  score({ best, matches }: Tally): number {
    if (this.rejects && best === 0) return 0;
    return Math.max(best, GRADE.part) + (FOR_MANY_MATCHES * matches) / (matches + 4);
  }

  /** It may give less than the match is worth, if that is no more than `best`. */
  private grade(text: SourceText, bytes: Uint8Array, start: number, end: number, best: number, meter: Meter): number {
    const { spelling, rejects } = this;
    const share = !spelling || spelling.every((byte, at) => byte === bytes[start + at]) ? 1 : OTHER_CASE;
    if (best >= GRADE.definition * share) return 0;

    // The name is the match's last word, as in `func Open(`.
    let nameEnd = end;
    while (nameEnd > start && !text.isWordAt(nameEnd - 1)) nameEnd--;
    if (nameEnd === start) return rejects ? 0 : GRADE.word;
    let nameStart = nameEnd;
    while (text.isWordAt(nameStart - 1)) nameStart--;
    while (text.isWordAt(nameEnd)) nameEnd++;
    meter.spend(COST.jsonObject);
    const grade = gradeName(text, nameStart, nameEnd);
    if (grade >= GRADE.declaration) return grade * share;
    return rejects ? 0 : share === 1 ? grade : Math.min(grade, GRADE.word) - OTHER_CASE_WORD;
  }
}
