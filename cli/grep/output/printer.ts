import type { Result } from './results.ts';

/** Each method gives the text to print. */
export interface Printer {
  /** Before a file's first result. */
  begin(path: string): string;
  result(result: Result): string;
  /** After its last. `bytes` is its size, if that is known. */
  end(bytes: number | undefined): string;
  /** After all files. */
  finish(): string;
}
