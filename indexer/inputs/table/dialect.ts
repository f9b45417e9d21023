/** How a table is delimited, quoted and escaped: as the options say, or else as its beginning shows. */
import { parse } from 'csv-parse/sync';
import { illegalArgument } from '../../../base/errors.ts';
import { ESCAPES, type Escape, QUOTE, type ReadOptions } from '../records/read-options.ts';
import { type Dialect, parserOptions, rowsIn } from './rows.ts';

const DELIMITERS = ['\t', ';', ',', '|'];
const SNIFFED_ROWS = 100;

/** Excel's way of naming the delimiter. */
export const SEP_LINE = /^"?sep=([^\r\n])"?[^\S\n]*[,;]*(\r?\n|$)/i;
const SINGLY_QUOTED_HEADER = /^\s*'[^'\r\n]*'(?:[\t;,|] ?'[^'\r\n]*')+\r?\n/;

export function dialectOf(file: string, start: string, options: ReadOptions): Dialect {
  const warn = (message: string): void => options.onWarning?.(`${file} ${message}`);
  const given = checkedQuote(options);
  const quote = given === 'none' ? undefined : (given ?? (SINGLY_QUOTED_HEADER.test(start) ? "'" : '"'));
  const named = options.delimiter ?? SEP_LINE.exec(start)?.[1];
  const escapedBy = (style: Escape): Dialect => {
    const text = style === 'double' ? start : start.replace(/\\./gs, '_');
    const { delimiter, width } = bestDelimiter(text, named ? [named] : DELIMITERS, quote);
    const quoting = given ? 'given' : quote && showsQuoting(text, delimiter, quote) ? 'shown' : 'assumed';
    return { delimiter, quote, escape: style, quoting, width };
  };
  const isOpen = options.escape === undefined && start.includes('\\');
  const dialect = isOpen ? withGuessedEscape(start, escapedBy, warn) : escapedBy(options.escape ?? 'double');
  if (dialect.quoting !== 'assumed' || !hasQuotesAsText(start, dialect)) return dialect;
  warn(`has quotes that enclose no cell, so all its quotes are read as text. --quote '${quote}' overrules this.`);
  return { ...dialect, quote: undefined };
}

/** A program may give what the command line would refuse. */
function checkedQuote({ quote, escape: style, delimiter }: ReadOptions): string | undefined {
  if (style !== undefined && !ESCAPES.includes(style)) throw illegalArgument(`--escape must be one of ${ESCAPES}`);
  if (quote === undefined || (QUOTE.test(quote) && !delimiter?.includes(quote))) return quote;
  throw illegalArgument('--quote must be none, or one punctuation mark that is not the delimiter');
}

/** The one that cuts the most rows into the same number of cells. In a tie, the one that is rarer in ordinary text. */
function bestDelimiter(start: string, candidates: readonly string[], quote: string | undefined) {
  const fits = candidates
    .filter((delimiter) => start.includes(delimiter))
    .map((delimiter) => {
      const sniffing = { to: SNIFFED_ROWS, skip_empty_lines: true, skip_records_with_error: true };
      const rows: string[][] = parse(start, { ...parserOptions(delimiter, quote), ...sniffing });
      // A row of several lines may be several rows that a stray quote has joined.
      const widths = rows.filter((row) => row.length > 1 && !/[\r\n]/.test(row.join())).map((row) => row.length);
      const width = commonest(widths) ?? rows[0]?.length ?? 1;
      const fitting = rows.filter((row) => width > 1 && row.length === width);
      const isWidespread = fitting[0] === rows[0] || fitting.length > Math.max(rows.length / 4, 1);
      return { delimiter, width, rows: isWidespread ? fitting.length : 0 };
    });
  const [best] = fits.sort((a, b) => b.rows - a.rows);
  return best?.rows ? best : { delimiter: candidates.length === 1 ? candidates[0] : ',', width: 1 };
}

/** The largest, if several are as common. */
function commonest(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, aCount], [b, bCount]) => bCount - aCount || b - a)[0]?.[0];
}

/** Whether the first cell is quoted, or one within a line that has a delimiter or a doubled quote. */
function showsQuoting(start: string, delimiter: string, quote: string): boolean {
  const [edge, mark] = [delimiter, quote].map((text) => text.replace(/[^\w\s]/g, '\\$&'));
  const quoted = new RegExp(`(?<=^|${edge})${mark}((?:[^${mark}\\r\\n]|${mark}${mark})*)${mark}(?=${edge}|$)`, 'gm');
  for (const { index, 1: cell } of start.matchAll(quoted)) {
    if (index === 0 || cell.includes(delimiter) || cell.includes(quote)) return true;
  }
  return false;
}

function withGuessedEscape(
  start: string,
  escapedBy: (style: Escape) => Dialect,
  warn: (message: string) => void,
): Dialect {
  const dialect = escapedBy('double');
  const escaped = new Set(Array.from(start.matchAll(/\\(.)/gs), ([, character]) => character));
  const areAllKnown = [...escaped].every((character) => `\\0bfnrtvN\n\r"${dialect.delimiter}`.includes(character));
  const mayBeC = areAllKnown && [...'nrt\\\n\t'].some((character) => escaped.has(character));
  const hint = 'If \\n and \\t stand for line breaks and tabs, give --escape c.';

  if (mayBeC && dialect.delimiter === '\t' && dialect.quoting !== 'shown') {
    if (!/(^|\t)\\N(\t|$)/m.test(start)) warn(`has backslashes, which are read as text. ${hint}`);
    else {
      warn("is read as a database's dump, with --escape c and --quote none. --escape double overrules this.");
      return { ...dialect, escape: 'c', quote: dialect.quoting === 'given' ? dialect.quote : undefined };
    }
  }
  if (dialect.quote === undefined || !escaped.has(dialect.quote)) return dialect;
  const withBackslashes: Dialect = escapedBy('backslash');
  const misfits = (way: Dialect): number =>
    rowsIn(start, way).filter((row) => row.hasStrayQuote || row.width !== way.width).length;
  if (misfits(withBackslashes) >= misfits(dialect)) return dialect;
  warn(`has quotes that a backslash escapes, and is read so. ${mayBeC ? hint : '--escape double overrules this.'}`);
  return withBackslashes;
}

/** Tabs and bars are so rare in text that their writers often do without quoting. Then every line is a whole row. */
function hasQuotesAsText(start: string, dialect: Dialect): boolean {
  const { delimiter, quote, width } = dialect;
  if (!quote || !['\t', '|'].includes(delimiter) || !start.includes(quote)) return false;
  const widths = start.split(/[\r\n]+/).flatMap((line) => (line.trim() === '' ? [] : line.split(delimiter).length));
  const areWhole = widths.slice(widths.indexOf(width)).every((own) => own === width);
  return areWhole && rowsIn(start, dialect).some((row) => row.hasStrayQuote);
}
