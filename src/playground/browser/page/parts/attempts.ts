/** Work that waits for the server: a sign while it waits, the reason if it fails, and a way to try again. */
import { type Child, fill, html } from '../../common/dom.ts';
import { Latest } from '../../common/latest.ts';
import { linkButton, problem } from './widgets.ts';

/** A shorter wait is not shown, so that typing does not flicker. */
const NOTICEABLE_MS = 400;
const SLOW_MS = 5000;

export class Attempts {
  readonly element = html('div', { class: 'attempt', role: 'status', tabindex: -1 });
  private readonly latest: Latest;
  private again = (): void => {};

  /** `handle` sees each failure first, and returns true if it has shown it in its own way. */
  constructor(handle: (error: Error) => boolean, lifetime?: AbortSignal) {
    this.latest = new Latest((error) => {
      if (!handle(error)) this.show(problem(error), this.retryButton());
    }, lifetime);
  }

  /** Aborts the task before. */
  run(task: (signal: AbortSignal) => Promise<void>, delayMs = 0): void {
    this.again = () => this.run(task);
    this.show();
    this.latest.run(async (signal) => {
      const showAfter = (ms: number, ...content: Child[]) =>
        setTimeout(() => signal.aborted || this.show(html('progress', { 'aria-label': 'Waiting' }), content), ms);
      const stop = linkButton('Stop', () => this.stop());
      const timers = [
        showAfter(NOTICEABLE_MS, stop),
        showAfter(SLOW_MS, stop, 'The server is taking a long time.', this.retryButton()),
      ];
      try {
        await task(signal);
      } finally {
        timers.forEach(clearTimeout);
        if (!signal.aborted) this.show();
      }
    }, delayMs);
  }

  cancel(): void {
    this.latest.stop();
    this.show();
  }

  private stop(): void {
    this.latest.stop();
    this.show('Stopped before the end.', this.retryButton());
  }

  private show(...content: Child[]): void {
    // Or the focus would be lost with the button that was pressed.
    if (this.element.contains(document.activeElement)) this.element.focus({ preventScroll: true });
    fill(this.element, content);
  }

  private retryButton(): HTMLElement {
    return linkButton('Try again', () => this.again());
  }
}
