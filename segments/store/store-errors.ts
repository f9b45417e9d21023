import { CorruptObjectError, SkerryError } from '../errors.ts';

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

export const truncatedObject = (key: string, end: number): CorruptObjectError =>
  new CorruptObjectError(key, `it ends before byte ${end}`);
