/** A file's text as lines, with what is known so far of its colours and matches. Lines count from 1. */
import { COLOURS, type ColourRuns } from '../../../colours/messages.ts';
import type { MatchingLine } from '../../../common/api.ts';
import { type Child, html } from '../../../common/dom.ts';
import type { Span } from '../../parts/widgets.ts';

export class FileText {
  readonly lines: readonly string[];
  /** By line, in ascending order. */
  readonly matches = new Map<number, readonly Span[]>();
  runs: ColourRuns = { ends: new Uint32Array(), colours: new Uint8Array() };
  private readonly lineStarts = [0];

  /** As in `matching_lines`, only a line feed ends a line, and a final one begins none. */
  constructor(text: string) {
    const lines = text.split('\n');
    if (lines.at(-1) === '') lines.pop();
    for (const [at, line] of lines.entries()) this.lineStarts.push(this.lineStarts[at] + line.length + 1);
    this.lines = lines.map((line) => line.replace(/\r$/, ''));
  }

  /** None of these may be cut. */
  addMatches(lines: readonly MatchingLine[]): void {
    for (const { number, matches } of lines) this.matches.set(number, matches);
  }

  /** A part of a line, coloured, and with each match in a `<mark>`. */
  draw(line: number, { start, end }: Span): Child {
    const parts: Child[] = [];
    let done = start;
    for (const match of this.matches.get(line) ?? []) {
      const [from, to] = [Math.max(match.start, done), Math.min(match.end, end)];
      if (from >= to) continue;
      parts.push(this.coloured(line, done, from), html('mark', {}, this.lines[line - 1].slice(from, to)));
      done = to;
    }
    return [parts, this.coloured(line, done, end)];
  }

  private coloured(line: number, start: number, end: number): Child {
    const { ends, colours } = this.runs;
    const lineStart = this.lineStarts[line - 1];
    const parts: Child[] = [];
    for (let run = firstAbove(ends, lineStart + start), from = start; from < end; run++) {
      const to = run < ends.length ? Math.min(ends[run] - lineStart, end) : end;
      const text = this.lines[line - 1].slice(from, to);
      parts.push(colours[run] ? html('span', { class: COLOURS[colours[run]] }, text) : text);
      from = to;
    }
    return parts;
  }
}

function firstAbove(ascending: Uint32Array, value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
