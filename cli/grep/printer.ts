/** Prints as `grep -Hn` does. */
import { once } from 'node:events';
import { printable } from '../terminal/printable.ts';
import type { Line, MatchingFile } from './search.ts';

/** grep's own colours. */
const STYLES = { path: '35', number: '32', separator: '36', match: '1;31' } as const;

export class GrepPrinter {
  private readonly hasColor: boolean;
  /** Other programs get the text as it is, as they would from grep. */
  private readonly isForTerminal: boolean;
  private last: { readonly file: MatchingFile; readonly line: Line } | undefined;

  constructor(
    color: 'auto' | 'always' | 'never',
    private readonly partsGroups: boolean,
  ) {
    const { isTTY = false } = process.stdout;
    this.hasColor = color === 'always' || (color === 'auto' && isTTY && process.stdout.hasColors());
    this.isForTerminal = isTTY || this.hasColor;
  }

  paths(files: readonly MatchingFile[]): Promise<void> {
    return write(files.map(({ path }) => this.show(path, 'path')));
  }

  count({ path }: MatchingFile, count: number): Promise<void> {
    return write(count === 0 ? [] : [this.show(path, 'path') + this.show(':', 'separator') + count]);
  }

  lines(file: MatchingFile, lines: readonly Line[]): Promise<void> {
    const path = this.show(file.path, 'path');
    const output: string[] = [];
    for (const line of lines) {
      const { last } = this;
      const follows = last?.file === file && last.line.value === line.value && last.line.number + 1 === line.number;
      if (this.partsGroups && last && !follows) output.push(this.show('--', 'separator'));
      const separator = this.show(line.matches.length > 0 ? ':' : '-', 'separator');
      output.push(path + separator + this.show(String(line.number), 'number') + separator + this.marked(line));
      this.last = { file, line };
    }
    return write(output);
  }

  private marked({ text: whole, matches }: Line): string {
    if (!this.isForTerminal) return whole;
    const text = whole.replace(/\r$/, '');
    let shown = '';
    let at = 0;
    for (const { start, end } of matches) {
      shown += this.show(text.slice(at, start)) + this.show(text.slice(start, end), 'match');
      at = end;
    }
    return shown + this.show(text.slice(at));
  }

  private show(text: string, style?: keyof typeof STYLES): string {
    const safe = this.isForTerminal ? printable(text) : text;
    return this.hasColor && style && safe !== '' ? `\x1b[${STYLES[style]}m${safe}\x1b[0m` : safe;
  }
}

/** Waits for a slow reader, so that output does not pile up in memory. */
async function write(lines: readonly string[]): Promise<void> {
  if (lines.length > 0 && !process.stdout.write(`${lines.join('\n')}\n`)) await once(process.stdout, 'drain');
}
