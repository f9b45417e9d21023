import type { Range } from './join-ranges.ts';

/** A range, and the size of its object. */
export interface ObjectRange extends Range {
  readonly size: number;
}

/** A range that something is waiting for. */
export interface Wanted extends ObjectRange {
  /** About how much memory it takes from the time that it is read. */
  readonly heldBytes: number;
  /** Whether that memory is free again once it has been delivered. */
  readonly isPassing?: boolean;
  /** May be given a view of a larger buffer, which it must not keep. */
  deliver(bytes: Uint8Array): void;
  fail(error: unknown): void;
}

/** Gives each range its share of `bytes`, which begin at `offset`. One that cannot use them fails alone. */
export function deliverAll(wanted: readonly Wanted[], offset: number, bytes: Uint8Array): void {
  for (const part of wanted) {
    try {
      part.deliver(bytes.subarray(part.offset - offset, part.offset - offset + part.length));
    } catch (error) {
      part.fail(error);
    }
  }
}
