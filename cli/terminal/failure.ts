import { printable } from './printable.ts';

/** Prints why a command failed. Only a fault of Skerry's own gets a stack trace. */
export function reportFailure(error: unknown, exitCode = 1): void {
  // A `SkerryError` is told by its keys, since the entry's bundle has a copy of the class.
  const isExplained = error instanceof Error && ('syscall' in error || ('type' in error && 'details' in error));
  const text = error instanceof Error ? (isExplained ? error.message : (error.stack ?? error.message)) : String(error);
  process.stderr.write(`skerry: ${text.split('\n').map(printable).join('\n')}\n`);
  process.exitCode = exitCode;
}
