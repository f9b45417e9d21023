/** One hit's matching lines in one field, with their context, as far as the limits allow. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Span } from '../../automata/spans.ts';
import type { TextPattern } from '../../automata/text-pattern.ts';
import { type LineMatch, type LineSpan, lineMatches, spansInLine, unmatchedLines } from './line-matches.ts';
import type { Chunk, LinedValue } from './lined-value.ts';

export interface ListingOptions {
  /** Lines of context. */
  readonly before: number;
  readonly after: number;
  readonly inverts: boolean;
  readonly counts: boolean;
  readonly showsOffsets: boolean;
  readonly maxLines: number;
  readonly maxLineLength: number;
  readonly fromValue: number;
  readonly fromLine: number;
  readonly fromMatch: number;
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
  /** Where another listing would go on. Once it is set, lines are only counted. */
  private next: JsonObject | undefined;

  constructor(
    private readonly patterns: readonly TextPattern[],
    private readonly options: ListingOptions,
    private readonly meter: Meter,
  ) {}

  /** Undefined if no line matches. */
  async list(values: AsyncIterable<LinedValue> | Iterable<LinedValue>): Promise<JsonObject | undefined> {
    const { fromValue, fromLine, counts, showsOffsets } = this.options;
    let isSearchedToEnd = true;
    let bytes = 0;
    for await (const value of values) {
      this.nextLine = this.valueIndex === fromValue ? fromLine : 1;
      this.contextEnd = 0;
      isSearchedToEnd = this.valueIndex < fromValue || (await this.listValue(value));
      if (!isSearchedToEnd) break;
      if (showsOffsets) bytes += await value.offsetOf(value.sources.length);
      this.valueIndex++;
    }
    const { lines, next } = this;
    if (lines.length === 0 && !next) return undefined;
    const listing: JsonObject = next ? { lines, truncated: true, next } : { lines, truncated: false };
    if (counts) listing.total = { value: this.matching, relation: isSearchedToEnd ? 'eq' : 'gte' };
    if (showsOffsets && isSearchedToEnd) listing.bytes = bytes;
    return listing;
  }

  /** False if it stopped at a limit. */
  private async listValue(value: LinedValue): Promise<boolean> {
    const { before, fromValue, fromMatch, inverts, counts, maxBytesSearched } = this.options;
    const from = { line: this.nextLine, match: this.valueIndex === fromValue ? fromMatch : 0 };
    for (let index = value.chunkOf(from.line); index < value.sources.length; index++) {
      const { mayMatch, firstLine } = value.sources[index];
      if (!mayMatch) continue;
      if (this.bytesSearched > maxBytesSearched) {
        if (this.next) return false;
        // Not where the context of a match on one side would reach the other.
        if (firstLine - before > Math.max(this.contextEnd, from.line)) {
          await this.addContext(value, this.contextEnd);
          this.stopBefore(firstLine - before);
          return false;
        }
      }
      const chunk = await value.chunk(index);
      this.bytesSearched += chunk.bytes.length;
      for (const match of (inverts ? unmatchedLines : lineMatches)(chunk, this.patterns, from, this.meter)) {
        if (!this.next) await this.addMatch(value, chunk, match);
        this.matching++;
        this.meter.spend(COST.call);
        if (this.next && !counts) return false;
      }
    }
    if (!this.next) await this.addContext(value, this.contextEnd);
    return true;
  }

  private stopBefore(line: number): void {
    this.next = { from_value: this.valueIndex, from_line: line };
  }

  /** Adds it with the context before it, unless the listing is full. */
  private async addMatch(value: LinedValue, chunk: Chunk, { line, spans }: LineMatch): Promise<void> {
    const { before, after, maxLines, maxCharacters, inverts, showsOffsets } = this.options;
    if (this.contextEnd >= this.nextLine) await this.addContext(value, Math.min(this.contextEnd, line - 1));
    this.nextLine = Math.max(this.nextLine, line - before);
    if (this.matching >= maxLines || this.characters > maxCharacters) return this.stopBefore(this.nextLine);
    if (line > this.nextLine) await this.addContext(value, line - 1);
    this.contextEnd = line + after;
    const place = showsOffsets ? await placeOf(value, line) : undefined;
    this.addLine(chunk.text(line), spans(), inverts ? { ...place, context: false } : place);
  }

  private async addContext(value: LinedValue, lastLine: number): Promise<void> {
    const { inverts, showsOffsets } = this.options;
    while (this.nextLine <= lastLine) {
      const text = await value.line(this.nextLine);
      if (text === undefined) return;
      const place = showsOffsets ? await placeOf(value, this.nextLine) : undefined;
      if (inverts) this.addLine(text, spansInLine(text, this.patterns, this.meter), { ...place, context: true });
      else this.addLine(text, [], place);
    }
  }

  private addLine(whole: string, spans: readonly LineSpan[], details: JsonObject | undefined): void {
    const { maxLineLength, showsOffsets } = this.options;
    const isLong = whole.length > maxLineLength;
    const { text, matches, ...cut } = isLong ? cutLine(whole, spans, maxLineLength) : { text: whole, matches: spans };
    const shown = matches.map((span) => (showsOffsets ? { ...span } : { start: span.start, end: span.end }));
    const line: JsonObject = { number: this.nextLine++, text, matches: shown, ...cut, ...details };
    if (this.valueIndex > 0) line.value = this.valueIndex;
    this.lines.push(line);
    this.characters += CHARACTERS_PER_LINE * (details ? 2 : 1) + text.length + matches.length * CHARACTERS_PER_SPAN;
    this.meter.spend(COST.jsonObject + whole.length * COST.filledItem);
  }
}

async function placeOf(value: LinedValue, line: number): Promise<JsonObject> {
  const index = value.chunkOf(line);
  const start = await value.offsetOf(index);
  const chunk = await value.chunk(index);
  return { byte_offset: start + chunk.starts[line - chunk.firstLine], line_feed: chunk.hasLineFeed(line) };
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
