import { CorruptObjectError, SkerryError } from '../../base/errors.ts';

/** The store did not do what was asked. `transient` says that asking again may work. */
export class StoreError extends SkerryError {
  constructor(
    location: string,
    readonly problem: string,
    readonly transient: boolean,
  ) {
    super('store_unavailable_exception', `The store at ${location} failed: ${problem}`, 503);
  }
}

/** The store asks for fewer requests. That lasts for seconds, where other failures pass at once. */
export class ThrottledError extends StoreError {
  /** `isPerKey`: it is R2's refusal, which a write gets within a second of the last to its key. Nothing was written. */
  constructor(
    location: string,
    problem: string,
    readonly isPerKey = true,
  ) {
    super(location, problem, true);
  }
}

/** Catches the failure of a call that would only have saved others. A key to the bucket may not allow it. */
export function doWithout(error: unknown): undefined {
  if (error instanceof StoreError) return undefined;
  throw error;
}

export const truncatedObject = (key: string, end: number): CorruptObjectError =>
  new CorruptObjectError(key, `it ends before byte ${end}`);

export const isTransientStatus = (status: number): boolean => status >= 500 || status === 429 || status === 408;

/** Runs a call to a store's client. What it throws unexplained is a broken connection, which is worth another try. */
export async function reaching<T>(location: string, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    if (error instanceof SkerryError) throw error;
    throw new StoreError(location, describe(error), true);
  }
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause instanceof Error ? describe(error.cause) : error.message || error.name;
}
