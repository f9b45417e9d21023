import { byteSize } from '../terminal/output.ts';
import type { IndexProgress } from './index-documents.ts';

const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 10_000;
const ERASE_LINE = '\r\x1b[K';

/** One line that keeps changing on a terminal, and a line now and then in a log. */
export class ProgressLine {
  private readonly started = performance.now();
  private shownAt = this.started;
  private phase: IndexProgress['phase'] = 'reading';

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  show(progress: IndexProgress): void {
    const { isTTY } = process.stderr;
    const isDue = performance.now() - this.shownAt >= (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
    const endsLongPhase = progress.phase !== this.phase && this.shownAt > this.started;
    this.phase = progress.phase;
    if (!isDue && !endsLongPhase) return;
    this.shownAt = performance.now();
    const text = this.describe(progress);
    process.stderr.write(isTTY ? ERASE_LINE + text : `${text}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(ERASE_LINE);
  }

  private describe({ phase, bytes, totalBytes }: IndexProgress): string {
    if (phase === 'publishing') return `Read ${byteSize(bytes)}. Writing the index.`;
    const share = totalBytes && bytes <= totalBytes ? ` (${Math.floor((100 * bytes) / totalBytes)}%)` : '';
    return `Read ${byteSize(bytes)}${share}, ${byteSize(bytes / this.seconds)}/s`;
  }
}
