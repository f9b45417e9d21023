/** The least that the server must be asked, for what is to be printed. */
import type { JsonObject } from '../../base/json.ts';
import type { GrepOptions } from './arguments/options.ts';
import type { Layout } from './files/layout.ts';
import { select } from './files/selection.ts';
import type { Question } from './search.ts';

const EVERY_DOCUMENT = { match_all: {} };

/** `regexOptions` are further ones for `source_regex`. */
export function questionOf(options: GrepOptions, layout: Layout, regexOptions?: JsonObject): Question {
  const { pattern, mode, inverts, format, before, after, maxCount, maxResults } = options;
  // One more than the limit tells whether it has cut anything.
  const mostFiles = options.isQuiet ? 1 : maxResults + 1;
  const files = { layout, selection: select(options.choice, layout), mostFiles, mostLines: 1, needsEveryMatch: false };
  if (pattern === undefined) return { ...files, query: EVERY_DOCUMENT };

  const matching = { source_regex: { field: layout.field, ...pattern.clause, ...regexOptions } };
  const query = inverts ? EVERY_DOCUMENT : matching;
  const listing = (options: JsonObject) => ({ query: matching, options: { invert: inverts, ...options } });
  if (mode === 'files-with-matches' || mode === 'files-without-match') {
    const wantsMatch = mode === 'files-with-matches';
    // Otherwise only a file's lines tell.
    const isDecidedByQuery = !inverts && !pattern.mayBeEmpty;
    if (isDecidedByQuery) return { ...files, query: wantsMatch ? matching : { bool: { must_not: matching } } };
    const lines = listing({ max_line_length: 1 });
    return wantsMatch ? { ...files, query, lines } : { ...files, query: EVERY_DOCUMENT, lines, mostFiles: Infinity };
  }

  const joinsLines = pattern.joinsLines && !inverts;
  const showsLines = mode === 'lines' || mode === 'json';
  // The lines after the last that counts are shown as context, even if they match.
  const mostLines = joinsLines ? Infinity : Math.min(maxCount, showsLines ? maxResults + 1 : Infinity) + after;
  const isLineEnough = mode === 'count' && !joinsLines;
  const measuresLines = format.maxColumns < Infinity || format.lineEnd !== '\n';
  const showsEachMatch = format.onlyMatches || format.linePerMatch || format.maxColumns < Infinity;
  const lines = listing({
    context_before: before,
    context_after: after,
    offsets: mode === 'json' || joinsLines || (showsLines && measuresLines),
    ...(isLineEnough && { max_line_length: 1 }),
  });
  const needsEveryMatch = mode === 'lines' ? showsEachMatch : !isLineEnough;
  return { ...files, query, lines, mostLines, needsEveryMatch };
}
