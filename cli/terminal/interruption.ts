import { constants } from 'node:os';
import { SkerryError } from '../../base/errors.ts';
import { reportFailure } from './failure.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Lets `work` tidy up after Ctrl-C, and then ends the process as shells expect. A second Ctrl-C ends it at once. */
export async function untilInterrupted<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let exitCode = 0;
  const interrupt = (name: (typeof SIGNALS)[number]): void => {
    exitCode = 128 + constants.signals[name];
    controller.abort(new SkerryError('task_cancelled_exception', 'Interrupted. No document has changed.'));
  };
  for (const name of SIGNALS) process.once(name, interrupt);
  try {
    return await work(controller.signal);
  } catch (error) {
    if (error !== controller.signal.reason) throw error;
    if (process.stderr.isTTY) process.stderr.write('\n');
    reportFailure(error, exitCode);
    // An input that is still open, such as a pipe, would keep the process alive.
    return process.exit();
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}
