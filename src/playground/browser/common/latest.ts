/** Long enough to skip the letters of a word typed quickly, and too short to feel. */
export const TYPING_PAUSE_MS = 80;

/** Runs one task at a time. Starting another aborts the one before, so a slow answer never replaces a newer one. */
export class Latest {
  private controller = new AbortController();

  /** `lifetime` aborts every task, present and future. */
  constructor(
    private readonly onError: (error: Error) => void,
    private readonly lifetime?: AbortSignal,
  ) {}

  run(task: (signal: AbortSignal) => Promise<void>, delayMs = 0): void {
    this.stop();
    this.controller = new AbortController();
    const signal = this.lifetime ? AbortSignal.any([this.controller.signal, this.lifetime]) : this.controller.signal;
    setTimeout(async () => {
      try {
        if (!signal.aborted) await task(signal);
      } catch (error) {
        if (!signal.aborted) this.onError(error as Error);
      }
    }, delayMs);
  }

  stop(): void {
    this.controller.abort();
  }
}
