/** Prints the JSON Lines of `rg --json`. Its offsets are in bytes. */
import { printableJson } from '../../terminal/printable.ts';
import type { Printer } from './printer.ts';
import { byteOffsets, type Result } from './results.ts';

const noFigures = () => ({
  searches: 0,
  searches_with_match: 0,
  bytes_searched: 0,
  bytes_printed: 0,
  matched_lines: 0,
  matches: 0,
});

type Figures = ReturnType<typeof noFigures>;

export class JsonPrinter implements Printer {
  private path = { text: '' };
  private ofFile = noFigures();
  private readonly ofAll = noFigures();
  private fileBeganAt = 0;

  constructor(private readonly showsNumber: boolean) {}

  begin(path: string): string {
    this.path = { text: path };
    this.ofFile = { ...noFigures(), searches: 1, searches_with_match: 1 };
    this.fileBeganAt = process.uptime();
    return this.message('begin', { path: this.path });
  }

  result({ lines, text, matches, isContext }: Result): string {
    const offsetOf = byteOffsets(text);
    const [{ number, byte_offset = 0 }] = lines;
    // A search that stops at a limit does not learn the size of the file.
    this.ofFile.bytes_searched = byte_offset + Buffer.byteLength(text);
    if (!isContext) this.ofFile.matched_lines += lines.length;
    if (!isContext) this.ofFile.matches += matches.length;
    return this.message(isContext ? 'context' : 'match', {
      path: this.path,
      lines: { text },
      line_number: this.showsNumber ? number : null,
      absolute_offset: byte_offset,
      submatches: matches.map(({ start, end }) => ({
        match: { text: text.slice(start, end) },
        start: offsetOf(start),
        end: offsetOf(end),
      })),
    });
  }

  end(bytes: number | undefined): string {
    const figures = { ...this.ofFile, bytes_searched: bytes ?? this.ofFile.bytes_searched };
    for (const key of Object.keys(figures) as (keyof Figures)[]) this.ofAll[key] += figures[key];
    const stats = { elapsed: duration(process.uptime() - this.fileBeganAt), ...figures };
    return this.message('end', { path: this.path, binary_offset: null, stats });
  }

  finish(): string {
    const elapsed = duration(process.uptime());
    return this.message('summary', { elapsed_total: elapsed, stats: { elapsed, ...this.ofAll } });
  }

  private message(type: string, data: object): string {
    const line = `${JSON.stringify({ type, data })}\n`;
    this.ofFile.bytes_printed += Buffer.byteLength(line);
    return process.stdout.isTTY ? printableJson(line) : line;
  }
}

const duration = (seconds: number) => ({
  secs: Math.floor(seconds),
  nanos: Math.floor((seconds % 1) * 1e9),
  human: `${seconds.toFixed(6)}s`,
});
