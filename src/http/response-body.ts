/**
 * Writes the JSON of a response. A small value can stand for a huge text, since ten thousand hits may share one long
 * name, so the value is measured before any of it is written, and a large one is written and claimed in chunks.
 */
import { Buffer } from 'node:buffer';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { RawJson, stringifyJson } from '../../base/json.ts';
import { LONG_TEXT } from '../../base/json-memory.ts';
import type { Meter } from '../../base/meter.ts';

/** What writing one response may take. */
export interface ResponseAllowance extends Meter {
  /** Throws unless the response may have so many bytes. */
  check(bytes: number): void;
  /** As `check`, for bytes that are about to be held. The count is of all so far. */
  hold(bytes: number): void;
}

/** UTF-8, or a part that is spelled only as it is sent, so that it is never held twice. */
export type Chunk = Uint8Array | (() => string);

export const bytesOfChunk = (chunk: Chunk): Uint8Array => (typeof chunk === 'function' ? toUtf8(chunk()) : chunk);

/** Text if it is small, and otherwise its chunks in order. */
export type ResponseBody = string | Chunk[];

/** A value of up to this many characters is written in one call. Escapes may make it six times as long. */
const LARGEST_WHOLE = 2 ** 20;
const CHUNK_CHARACTERS = 64 * 1024;
/** What a number is taken for, since spelling it would cost as much as writing it. */
const NUMBER_CHARACTERS = 2;
const VALUES_PER_REPORT = 4096;

/** Only the items of a large `_bulk` are more. Their text is several times their size as objects. */
const MOST_ITEMS_HELD_AS_TEXT = 65_536;
const ITEMS_PER_CHUNK = 256;

export function writeJson(value: unknown, pretty: boolean, allowance: ResponseAllowance): ResponseBody {
  return new JsonWriter(pretty ? 2 : 0, allowance).write(value);
}

const isContainer = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof RawJson);

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the ones that JSON spells with six characters
const LONG_ESCAPE = /[\0-\x07\x0b\x0e-\x1f]/;

/** Whether it is long, and its size is known well enough without spelling it. */
const canWait = (value: unknown): value is string =>
  typeof value === 'string' && value.length >= LONG_TEXT && !LONG_ESCAPE.test(value) && value.isWellFormed();

class JsonWriter {
  private readonly chunks: Chunk[] = [];
  private pending = '';
  private bytes = 0;
  /** Of the measurement under way. */
  private characters = 0;
  private values = 0;

  constructor(
    private readonly indent: number,
    private readonly allowance: ResponseAllowance,
  ) {}

  write(value: unknown): ResponseBody {
    const ending = this.indent > 0 ? '\n' : '';
    const least = this.measure(value, 0, Number.POSITIVE_INFINITY);
    this.allowance.check(least);
    if (least <= LARGEST_WHOLE) {
      const text = this.spell(value, 0) + ending;
      this.allowance.hold(text.length);
      return text;
    }
    this.writeLarge(value, 0);
    this.append(ending);
    this.flush();
    return this.chunks;
  }

  /** About the fewest characters that the value takes. Gives up once that is more than `most`. */
  private measure(value: unknown, depth: number, most: number): number {
    this.characters = 0;
    this.add(value, depth, most);
    this.report();
    return this.characters;
  }

  private add(value: unknown, depth: number, most: number): void {
    if (++this.values >= VALUES_PER_REPORT) this.report();
    this.characters += 1 + depth * this.indent;
    if (typeof value === 'string') this.characters += value.length + 2;
    else if (typeof value !== 'object' || value === null) this.characters += NUMBER_CHARACTERS;
    else if (Array.isArray(value)) {
      for (let at = 0; at < value.length && this.characters <= most; at++) this.add(value[at], depth + 1, most);
      this.characters += 1 + depth * this.indent;
    } else if (value instanceof RawJson) {
      this.characters += value.text.length;
      this.allowance.spend(COST.formattedValue);
    } else {
      for (const key of Object.keys(value)) {
        if (this.characters > most) return;
        this.characters += key.length + 3;
        this.add((value as Record<string, unknown>)[key], depth + 1, most);
      }
      this.characters += 1 + depth * this.indent;
    }
  }

  private report(): void {
    this.allowance.check(this.characters);
    this.allowance.spend(this.values * 2 * COST.interpreterStep);
    this.values = 0;
  }

  private writeValue(value: unknown, depth: number): void {
    if (this.measure(value, depth, CHUNK_CHARACTERS) > CHUNK_CHARACTERS) this.writeLarge(value, depth);
    else this.append(this.spell(value, depth));
  }

  private writeLarge(value: unknown, depth: number): void {
    if (Array.isArray(value) && value.length > MOST_ITEMS_HELD_AS_TEXT && this.indent === 0) this.putOffItems(value);
    else if (isContainer(value)) this.writeMembers(value, depth);
    else if (canWait(value)) this.putOff(value, () => JSON.stringify(value));
    else this.append(this.spell(value, depth));
  }

  private putOffItems(items: readonly unknown[]): void {
    for (let start = 0; start < items.length; start += ITEMS_PER_CHUNK) {
      const spell = (): string => stringifyJson(items.slice(start, start + ITEMS_PER_CHUNK)).slice(1, -1);
      this.append(start === 0 ? '[' : ',');
      this.putOff(spell(), spell);
    }
    this.append(']');
  }

  /** `text` is about what `spell` will give. */
  private putOff(text: string, spell: () => string): void {
    const bytes = Buffer.byteLength(text);
    this.allowance.spend(bytes * 4 * COST.nativeByte);
    this.bytes += bytes;
    this.flush();
    this.chunks.push(spell);
  }

  private writeMembers(container: object, depth: number): void {
    const isArray = Array.isArray(container);
    let separator = '';
    this.append(isArray ? '[' : '{');
    for (const [key, member] of isArray ? container.entries() : Object.entries(container)) {
      if (member === undefined && !isArray) continue;
      const label = isArray ? '' : JSON.stringify(key) + (this.indent > 0 ? ': ' : ':');
      this.allowance.spend(COST.mapEntry);
      this.append(separator + this.newLine(depth + 1) + label);
      this.writeValue(member ?? null, depth + 1);
      separator = ',';
    }
    this.append(this.newLine(depth) + (isArray ? ']' : '}'));
  }

  private spell(value: unknown, depth: number): string {
    const text = stringifyJson(value, this.indent);
    // Each character is escaped, encoded and sent.
    this.allowance.spend(text.length * COST.jsonCharacter);
    return this.indent > 0 && depth > 0 ? text.replaceAll('\n', this.newLine(depth)) : text;
  }

  private newLine(depth: number): string {
    return this.indent > 0 ? `\n${' '.repeat(depth * this.indent)}` : '';
  }

  private append(text: string): void {
    this.pending += text;
    if (this.pending.length >= CHUNK_CHARACTERS) this.flush();
  }

  private flush(): void {
    const chunk = toUtf8(this.pending);
    this.pending = '';
    this.bytes += chunk.length;
    this.allowance.hold(this.bytes);
    if (chunk.length > 0) this.chunks.push(chunk);
  }
}
