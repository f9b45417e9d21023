/** Turns the pages of a search into the text that its mode prints. */
import type { GrepOptions } from './arguments/options.ts';
import { shownPath } from './files/file.ts';
import type { Layout } from './files/layout.ts';
import { JsonPrinter } from './output/json-printer.ts';
import type { Printer } from './output/printer.ts';
import { FileResults, type LinePage } from './output/results.ts';
import { TextPrinter } from './output/text-printer.ts';
import type { Question } from './search.ts';

export class Report {
  /** The matching lines, or the paths, that have been printed. */
  results = 0;
  /** Whether `--max-results` has left something out. */
  isCutShort = false;

  private readonly text: TextPrinter;
  private readonly printer: Printer;
  private readonly joinsLines: boolean;
  private readonly layout: Layout;
  private readonly listsLines: boolean;
  /** The file whose pages are coming. */
  private current: { readonly results: FileResults; shown: number } | undefined;

  constructor(
    private readonly options: GrepOptions,
    { layout, lines }: Question,
  ) {
    const { format, before, after, pattern, inverts, mode } = options;
    this.layout = layout;
    this.listsLines = lines !== undefined;
    this.joinsLines = pattern?.joinsLines === true && !inverts;
    this.text = new TextPrinter(format, before + after > 0, pattern?.joinsLines === true);
    this.printer = mode === 'json' ? new JsonPrinter(format.showsNumber) : this.text;
  }

  take(page: LinePage): string {
    const { mode, format } = this.options;
    const path = shownPath(page.file, format.pathStyle, this.layout);
    if (mode === 'lines' || mode === 'json') return this.lines(page, path);
    if (mode === 'count' || mode === 'count-matches') return this.count(page, path);
    this.current ??= this.open();
    this.current.shown += page.lines.length;
    if (!page.isLast) return '';
    const hasLines = this.current.shown > 0;
    this.current = undefined;
    if (this.listsLines && hasLines === (mode === 'files-without-match')) return '';
    return this.ifRoom(this.text.path(path, mode === 'files' ? '\n' : format.lineEnd));
  }

  finish(): string {
    return this.printer.finish();
  }

  private open(maxResults = Infinity) {
    const { maxCount, after } = this.options;
    return { results: new FileResults({ maxCount, maxResults, after, joinsLines: this.joinsLines }), shown: 0 };
  }

  private lines(page: LinePage, path: string): string {
    this.current ??= this.open(this.options.maxResults - this.results);
    const { current, printer } = this;
    let output = '';
    for (const result of current.results.take(page)) {
      if (current.shown++ === 0) output += printer.begin(path);
      output += printer.result(result);
    }
    this.isCutShort = current.results.hasMore;
    if (!page.isLast && !this.isCutShort) return output;
    this.results += current.results.selected;
    this.current = undefined;
    return current.shown > 0 ? output + printer.end(page.bytes) : output;
  }

  private count(page: LinePage, path: string): string {
    this.current ??= this.open();
    const countsMatches = this.options.mode === 'count-matches' || this.joinsLines;
    for (const { matches } of this.current.results.take(page)) this.current.shown += countsMatches ? matches.length : 1;
    if (!page.isLast) return '';
    const count = this.current.shown;
    this.current = undefined;
    return count === 0 ? '' : this.ifRoom(this.text.count(path, count));
  }

  private ifRoom(row: string): string {
    this.isCutShort = this.results === this.options.maxResults;
    if (this.isCutShort) return '';
    this.results++;
    return row;
  }
}
