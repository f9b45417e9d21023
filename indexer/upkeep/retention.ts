/** What garbage collection spares. The command line loads this at start-up, so it stays light. */
export interface Retention {
  /** A replaced commit stays readable for this long, which bounds the life of scrolls and continuations. */
  readonly graceMs: number;
  /** How many changes can be rolled back, however old they are. */
  readonly keep: number;
}

export const DEFAULT_RETENTION: Retention = { graceMs: 3600_000, keep: 2 };

const UNIT_MS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3600_000, d: 86_400_000 };

export const GRACE_FORM = 'a duration such as 0, 90s, 30m, 12h or 7d';

/** In milliseconds, or undefined if the text is not of `GRACE_FORM`. */
export function parseGrace(text: string): number | undefined {
  const [, amount, unit] = /^(\d{1,6})([smhd])$/.exec(text === '0' ? '0s' : text) ?? [];
  return unit === undefined ? undefined : Number(amount) * UNIT_MS[unit];
}
