import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import { type Sequence, scriptError, type Value } from './value.ts';

/** As in Painless. */
const MAX_ITERATIONS = 1_000_000;
const MAX_NANOS = 1e9;
const MAX_BYTES = 16 * 2 ** 20;
/** The most that `grant` adds to `MAX_BYTES`, for copies of a script's input. */
const MAX_GRANTED_BYTES = 32 * 2 ** 20;
/** In levels of the syntax tree, over all the calls in progress. A level takes one or two of JavaScript's frames. */
const MAX_DEPTH = 2500;

/** A reference in a list, and the number or date that it may lead to. */
export const BYTES_PER_ITEM = 64;
export const BYTES_PER_OBJECT = 96;
const BYTES_PER_TEXT = 32;

export type StoredValue = number | bigint | string;

/** The row that a script of a search is about. */
export interface ScriptDocument {
  /** Among all the rows of the search. */
  readonly place: number;
  has(fieldName: string): boolean;
  /** Ascending. */
  values(fieldName: string): Sequence;
  /** As a column holds them, but for terms, which are spelled out. Those of a runtime field are in its own order. */
  stored(fieldName: string): readonly StoredValue[];
  /** A new copy. */
  source(run: Run): Value;
}

/** All that a script can learn of the world besides its variables. */
export interface Setting {
  readonly meter: Meter;
  readonly now: () => number;
  readonly document?: ScriptDocument;
  /** Present in the script of a runtime field. */
  readonly emit?: (value: Value) => void;
}

/** One execution of a script, and its limits. What it allocates counts until it ends, in use or not. */
export class Run implements Meter {
  /** `params._source`, once it has been read. */
  source: Value | undefined;
  /** How many random numbers it has drawn. */
  draws = 0;
  private nanos = 0;
  private iterations = 0;
  private bytesLeft = MAX_BYTES;
  private granted = 0;
  private depth = 0;

  constructor(readonly setting: Setting) {}

  spend(nanos: number): void {
    this.setting.meter.spend(nanos);
    this.nanos += nanos;
    if (this.nanos > MAX_NANOS) throw scriptError('The script takes more than a second for one document');
  }

  iterate(): void {
    if (++this.iterations > MAX_ITERATIONS) throw scriptError(`The script loops more than ${MAX_ITERATIONS} times`);
    this.spend(COST.interpreterStep);
  }

  /** Call it before the memory is filled. */
  allocate(bytes: number): void {
    this.requireRoom(bytes);
    this.bytesLeft -= bytes;
    this.spend(bytes * COST.nativeByte);
  }

  requireRoom(bytes: number): void {
    if (bytes > this.bytesLeft)
      throw scriptError(`The script allocates more than ${MAX_BYTES / 2 ** 20} MB for one document`);
  }

  allocateItems(count: number): void {
    this.allocate(BYTES_PER_OBJECT + count * BYTES_PER_ITEM);
  }

  allocateText(length: number): void {
    this.allocate(BYTES_PER_TEXT + 2 * length);
  }

  /** For a text that cannot be much longer than one which has been paid for. */
  made(text: string): string {
    this.allocateText(text.length);
    return text;
  }

  /** Raises the limit, for copies of what the script was given. */
  grant(bytes: number): void {
    if (this.granted > MAX_GRANTED_BYTES) return;
    this.granted += bytes;
    this.bytesLeft += bytes;
  }

  /** Makes a call whose body is so many levels deep. */
  nested<Result>(levels: number, call: () => Result): Result {
    this.depth += levels;
    try {
      if (this.depth > MAX_DEPTH) throw scriptError('The functions of the script call each other too deeply');
      return call();
    } finally {
      this.depth -= levels;
    }
  }
}
