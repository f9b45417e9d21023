/**
 * Where sentences and words end. Elasticsearch cuts fragments with Java's `BreakIterator`, whose rules are older than
 * Unicode's and so are not those of `Intl.Segmenter`: a line break ends no sentence, and a hyphen no word.
 */
import { lowerBound } from '../../../base/bytes/arrays.ts';
import { lazy } from '../../../base/lazy.ts';

const { raw } = String;

/** Given a boundary, finds the next. */
type Scanner = (text: string, from: number) => number;

const IGNORED = raw`\p{Mn}\p{Me}\p{Cf}`;
const SPACE = raw`\t\r\f\n\u2028\p{Zs}`;
const CLOSING = raw`\p{Pe}\p{Pf}"'`;
const PERIOD = raw`.\uff0e`;
const TERMINATOR = raw`!?\u3002\uff01\uff1f`;
const DANDA = raw`\u0964\u0965`;

const sentenceRules = lazy(() => ({
  /** What may end a sentence, with the closing marks and spaces after it. */
  ending: new RegExp(
    raw`\u2029|[${DANDA}][${SPACE}]*|[${TERMINATOR}][${TERMINATOR}${PERIOD}${CLOSING}${IGNORED}]*[${SPACE}]*\u2029?` +
      `|[${PERIOD}][${PERIOD}${CLOSING}${IGNORED}]*(?<spaces>[${SPACE}]*)`,
    'gu',
  ),
  letter: /\p{L}/uy,
  capital: /(?!\p{Ll})\p{L}/uy,
  /** Brackets, quotes or symbols, and then a letter. */
  opening: new RegExp(raw`[^\p{L}\p{N}\p{Pe}\p{Pf},\u2029${SPACE}${PERIOD}${TERMINATOR}${IGNORED}]+\p{L}`, 'uy'),
}));

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

export const endOfSentence: Scanner = (text, from) => {
  const { ending, letter, capital, opening } = sentenceRules();
  ending.lastIndex = from;
  for (let match = ending.exec(text); match; match = ending.exec(text)) {
    const end = ending.lastIndex;
    const spaces = match.groups?.spaces;
    // A period may belong to an abbreviation or a number, so it takes a sign of a new sentence after it.
    if (spaces === undefined) return end;
    if ((spaces !== '' && matchesAt(spaces.length > 1 ? letter : capital, text, end)) || matchesAt(opening, text, end))
      return end;
  }
  return text.length;
};

const wordRule = lazy(() => {
  const [kanji, katakana] = [raw`\u3005\u4e00-\u9fa5\uf900-\ufa2d`, raw`\u30a1-\u30fa\u30fd\u30fe`];
  const [hiragana, voicing] = [raw`\u3041-\u3094\u309d\u309e`, raw`\u3099-\u309c\u30fb\u30fc`];
  const letters = raw`(?:(?![${kanji}${katakana}${hiragana}${voicing}])[\p{L}\p{Mc}][${IGNORED}]*)+`;
  const digits = raw`(?:\p{N}[${IGNORED}]*)+`;
  const word = raw`${letters}(?:[\p{Pd}\p{Pc}\u2027"'.]${letters})*[${DANDA}]?`;
  const number = raw`${digits}(?:["',\u066b.]${digits})*`;
  const rules = [
    raw`(?:(?!\xa2)[\p{Sc}#.](?=\p{N}))?(?:${word}|${number})+(?:(?<=\p{N})[%&\xa2\u066a\u2030\u2031])?`,
    raw`(?=[\p{Zs}\t\r])[\p{Zs}\t]*\r?[\n\f\u2028\u2029]?`,
    `[${voicing}]*(?:[${katakana}][${katakana}${voicing}]*|[${hiragana}][${hiragana}${voicing}]*)|[${kanji}]+`,
    `[^][${IGNORED}]*`,
  ];
  return new RegExp(rules.join('|'), 'uy');
});

export const endOfWord: Scanner = (text, from) =>
  matchesAt(wordRule(), text, from) ? wordRule().lastIndex : text.length;

/** The boundaries of one text, found only as far as they are asked for. Its start and end are boundaries. */
export class Boundaries {
  private readonly found = [0];

  constructor(
    private readonly text: string,
    private readonly scan: Scanner,
  ) {}

  /** The first boundary after `offset`, or the text's end. */
  after(offset: number): number {
    return this.found[this.countUpTo(offset)] ?? this.text.length;
  }

  /** The last boundary before `offset`, or the text's start. */
  before(offset: number): number {
    return this.found[this.countUpTo(offset - 1) - 1] ?? 0;
  }

  private countUpTo(offset: number): number {
    const { found, text } = this;
    for (let last = found[found.length - 1]; last <= offset && last < text.length; ) {
      last = this.scan(text, last);
      found.push(last);
    }
    return lowerBound(found, offset + 1);
  }
}
