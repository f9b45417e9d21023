/** One hit's matching lines in one field, with their context, as far as the limits allow. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Span } from '../../automata/spans.ts';
import type { TextPattern } from '../../automata/text-pattern.ts';
import { type LineMatch, lineMatches } from './line-matches.ts';
import type { LinedValue } from './lined-value.ts';

export interface ListingOptions {
  readonly context: number;
  readonly maxLines: number;
  readonly maxLineLength: number;
  readonly fromValue: number;
  readonly fromLine: number;
  /** About how large the listing's JSON may be, and how much text it may search. It always gets somewhere. */
  readonly maxCharacters: number;
  readonly maxBytesSearched: number;
}

const CHARACTERS_PER_LINE = 40;
const CHARACTERS_PER_SPAN = 24;
/** Of a line that is cut, this share comes before its first match. */
const LEAD_IN = 0.2;

export class LineListing {
  private readonly lines: JsonObject[] = [];
  private matching = 0;
  private characters = 0;
  private bytesSearched = 0;
  /** Where the listing has got to: this value's lines before `nextLine` are dealt with. */
  private valueIndex = 0;
  private nextLine = 1;
  /** The last line of the context after the latest match. */
  private contextEnd = 0;

  constructor(
    private readonly patterns: readonly TextPattern[],
    private readonly options: ListingOptions,
    private readonly meter: Meter,
  ) {}

  /** Undefined if no line matches. */
  async list(values: AsyncIterable<LinedValue> | Iterable<LinedValue>): Promise<JsonObject | undefined> {
    const { fromValue, fromLine } = this.options;
    for await (const value of values) {
      this.nextLine = this.valueIndex === fromValue ? fromLine : 1;
      this.contextEnd = 0;
      if (this.valueIndex >= fromValue && !(await this.listValue(value))) {
        return { lines: this.lines, truncated: true, next: { from_value: this.valueIndex, from_line: this.nextLine } };
      }
      this.valueIndex++;
    }
    return this.lines.length === 0 ? undefined : { lines: this.lines, truncated: false };
  }

  /** False if it stopped at a limit. */
  private async listValue(value: LinedValue): Promise<boolean> {
    const { context, maxLines, maxCharacters, maxBytesSearched } = this.options;
    const fromLine = this.nextLine;
    for (let index = value.chunkOf(fromLine); index < value.sources.length; index++) {
      const { mayMatch, firstLine } = value.sources[index];
      if (!mayMatch) continue;
      // Not where the context of a match on one side would reach the other.
      if (this.bytesSearched > maxBytesSearched && firstLine - context > Math.max(this.contextEnd, fromLine)) {
        await this.addContext(value, this.contextEnd);
        this.nextLine = firstLine - context;
        return false;
      }
      const chunk = await value.chunk(index);
      this.bytesSearched += chunk.bytes.length;
      for (const match of lineMatches(chunk, this.patterns, fromLine, this.meter)) {
        if (this.contextEnd >= this.nextLine) await this.addContext(value, Math.min(this.contextEnd, match.line - 1));
        this.nextLine = Math.max(this.nextLine, match.line - context);
        if (this.matching >= maxLines || this.characters > maxCharacters) return false;
        if (match.line > this.nextLine) await this.addContext(value, match.line - 1);
        this.addMatch(match, chunk.text(match.line));
      }
    }
    await this.addContext(value, this.contextEnd);
    return true;
  }

  private async addContext(value: LinedValue, lastLine: number): Promise<void> {
    while (this.nextLine <= lastLine) {
      const text = await value.line(this.nextLine);
      if (text === undefined) return;
      this.addLine(text, []);
    }
  }

  private addMatch({ line, spans }: LineMatch, text: string): void {
    this.matching++;
    this.contextEnd = line + this.options.context;
    this.addLine(text, spans);
  }

  private addLine(whole: string, spans: readonly Span[]): void {
    const { maxLineLength } = this.options;
    const isLong = whole.length > maxLineLength;
    const { text, matches, ...cut } = isLong ? cutLine(whole, spans, maxLineLength) : { text: whole, matches: spans };
    const line: JsonObject = { number: this.nextLine++, text, matches: matches.map((span) => ({ ...span })), ...cut };
    if (this.valueIndex > 0) line.value = this.valueIndex;
    this.lines.push(line);
    this.characters += CHARACTERS_PER_LINE + text.length + matches.length * CHARACTERS_PER_SPAN;
    this.meter.spend(COST.jsonObject + whole.length * COST.filledItem);
  }
}

/** The part of a line around its first match. */
function cutLine(whole: string, spans: readonly Span[], length: number) {
  const isInPair = (at: number): boolean => (whole.charCodeAt(at) & 0xfc00) === 0xdc00;
  let offset = Math.max(0, Math.min((spans[0]?.start ?? 0) - Math.floor(length * LEAD_IN), whole.length - length));
  if (isInPair(offset)) offset++;
  const past = isInPair(offset + length) ? offset + length - 1 : offset + length;
  const matches = spans
    .filter(({ start }) => start <= past)
    .map(({ start, end }) => ({ start: start - offset, end: Math.min(end, past) - offset }));
  return { text: whole.slice(offset, past), matches, cut: { offset, length: whole.length } };
}
