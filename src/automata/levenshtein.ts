import { DEAD } from '../../base/bytes/term-selector.ts';
import { illegalArgument } from '../../base/errors.ts';
import { type Json, stringifyJson } from '../../base/json.ts';
import type { CharAutomaton } from './byte-dfa.ts';
import { boundariesOf, charRange, codePointsOf } from './syntax/char-set.ts';

export interface FuzzyOptions {
  /** 0, 1 or 2. */
  readonly maxEdits: number;
  /** So many characters at the start must match exactly. */
  readonly prefixLength: number;
  /** Swapping two neighbours is one edit. */
  readonly transpositions: boolean;
}

const MOST_EDITS = 2;
const BAND = 2 * MOST_EDITS + 1;
const BAND_MASK = (1 << BAND) - 1;
const DIAGONAL = 1 << MOST_EDITS;
/** Before any input, deletions alone reach one and two characters into the term. */
const FIRST_BANDS = DIAGONAL | ((DIAGONAL * 3) << BAND) | ((DIAGONAL * 7) << (2 * BAND));
const PER_CHAR_READ = 2 ** (5 * BAND);

/**
 * Wu and Manber's bit-parallel edit distance, kept to the diagonal band, so that a whole state is one number:
 *
 *   state = charsRead * 2^25 + swapping2:5 swapping1:5 within2:5 within1:5 within0:5
 *
 * Bit `b` of `withinN` says that the input so far is within N edits of the first `charsRead + b - 2` characters of
 * the term. The same bit of `swappingN` says that it will be, if the next character completes a swap. The term is
 * thought of as padded with characters that match nothing, which never lowers a distance.
 */
export class LevenshteinAutomaton implements CharAutomaton {
  readonly boundaries: readonly number[];
  readonly start: number;
  readonly bytes = 0;
  readonly nanos = 0;

  private readonly prefix: readonly number[];
  private readonly rest: readonly number[];
  /** Clears the bands for more edits than are allowed, so that equal states are equal numbers. */
  private readonly mask: number;

  constructor(
    term: string,
    private readonly options: FuzzyOptions,
  ) {
    const chars = codePointsOf(term);
    const { maxEdits, prefixLength, transpositions } = options;
    this.prefix = chars.slice(0, prefixLength);
    this.rest = chars.slice(prefixLength);
    this.boundaries = boundariesOf(chars.map((char) => charRange(char)));
    const swapMask = transpositions ? ((1 << (BAND * maxEdits)) - 1) << (3 * BAND) : 0;
    this.mask = swapMask | ((1 << (BAND * (maxEdits + 1))) - 1);
    this.start = FIRST_BANDS & this.mask;
  }

  step(state: number, char: number): number {
    const read = Math.floor(state / PER_CHAR_READ);
    if (read < this.prefix.length) return char === this.prefix[read] ? state + PER_CHAR_READ : DEAD;
    const bands = this.advance(state - read * PER_CHAR_READ, this.placesOf(char, read - this.prefix.length));
    return bands === 0 ? DEAD : (read + 1) * PER_CHAR_READ + bands;
  }

  accepts(state: number): boolean {
    return this.editsAt(state) <= this.options.maxEdits;
  }

  /** One more than the most edits allowed, for a text that is further away than that. */
  distance(text: string): number {
    let state = this.start;
    for (const char of codePointsOf(text)) if (state !== DEAD) state = this.step(state, char);
    return Math.min(state === DEAD ? Infinity : this.editsAt(state), this.options.maxEdits + 1);
  }

  private editsAt(state: number): number {
    const read = Math.floor(state / PER_CHAR_READ);
    const bit = this.prefix.length + this.rest.length - read + MOST_EDITS;
    if (read < this.prefix.length || bit < 0 || bit >= BAND) return Infinity;
    const bands = (state - read * PER_CHAR_READ) >> bit;
    for (let edits = 0; edits <= MOST_EDITS; edits++) if ((bands >> (edits * BAND)) & 1) return edits;
    return Infinity;
  }

  /** Bit `b + 1` is set if `char` is the next one of the term for bit `b` of a band. */
  private placesOf(char: number, read: number): number {
    const first = read - MOST_EDITS - 1;
    const past = Math.min(this.rest.length, first + BAND + 2);
    let places = 0;
    for (let i = Math.max(0, first); i < past; i++) if (this.rest[i] === char) places |= 1 << (i - first);
    return places;
  }

  private advance(bands: number, places: number): number {
    const matches = (places >> 1) & BAND_MASK;
    let before = bands & BAND_MASK;
    let after = before & matches;
    let next = after;
    for (let edits = 1; edits <= MOST_EDITS; edits++) {
      const within = (bands >> (edits * BAND)) & BAND_MASK;
      const swapped = (bands >> ((edits + 2) * BAND)) & places;
      const substitutedOrInserted = before | (before >> 1);
      after = ((within & matches) | substitutedOrInserted | (after << 1) | swapped) & BAND_MASK;
      next |= (after << (edits * BAND)) | ((before & (places >> 2)) << ((edits + 2) * BAND));
      before = within;
    }
    return next & this.mask;
  }
}

/** `0`, `1`, `2`, `AUTO` or `AUTO:low,high`, as the edits allowed for a term. Larger numbers count as 2. */
export function parseFuzziness(json: Json): (term: string) => number {
  const text = typeof json === 'string' ? json : stringifyJson(json);
  const auto = /^AUTO(?::(\d+),(\d+))?$/i.exec(text);
  if (auto) {
    const [low, high] = [Number(auto[1] ?? 3), Number(auto[2] ?? 6)];
    if (low > high) throw illegalArgument(`fuzziness [${text}] must have its low length before its high length`);
    return (term) => {
      const { length } = codePointsOf(term);
      return length < low ? 0 : length < high ? 1 : 2;
    };
  }
  if (!/^\d+(\.\d*)?$/.test(text)) {
    throw illegalArgument(`fuzziness must be 0, 1, 2, AUTO or AUTO:low,high, not [${text}]`);
  }
  const edits = Math.min(MOST_EDITS, Math.floor(Number(text)));
  return () => edits;
}
