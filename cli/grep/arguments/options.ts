/** What the arguments ask for, with ripgrep's rules for the flags that bear on each other. */
import { PATH_STYLES, type PathStyle } from '../files/file.ts';
import type { FileChoice } from '../files/selection.ts';
import { type CommandLine, usageError } from './command-line.ts';
import { type Pattern, readPattern } from './pattern.ts';

/** The most that `matching_lines` gives. */
const MOST_CONTEXT = 100;

const MODES = ['files-with-matches', 'files-without-match', 'count', 'count-matches', 'json'] as const;

export type Mode = (typeof MODES)[number] | 'files' | 'lines';

export interface GrepOptions {
  readonly name: string;
  readonly field: string | undefined;
  readonly pathField: string | undefined;
  readonly choice: FileChoice;
  /** Undefined under `--files`. */
  readonly pattern: Pattern | undefined;
  readonly inverts: boolean;
  readonly mode: Mode;
  readonly isQuiet: boolean;
  readonly before: number;
  readonly after: number;
  readonly maxCount: number;
  readonly maxResults: number;
  readonly format: Format;
}

export interface Format {
  readonly pathStyle: PathStyle;
  readonly color: 'auto' | 'always' | 'never';
  readonly showsPath: boolean;
  readonly showsNumber: boolean;
  readonly showsColumn: boolean;
  readonly hasHeadings: boolean;
  readonly endsPathWithNul: boolean;
  readonly onlyMatches: boolean;
  readonly linePerMatch: boolean;
  readonly maxColumns: number;
  readonly previews: boolean;
  readonly lineEnd: string;
}

export function readOptions(line: CommandLine): GrepOptions {
  const [name, ...paths] = line.positionals;
  if (name === undefined) throw usageError("missing required argument 'name'");
  const mode = modeOf(line);
  const patterns = line.has('regexp') || mode === 'files' ? line.values('regexp') : paths.splice(0, 1);
  if (patterns.length === 0 && mode !== 'files') throw usageError("missing required argument 'regex'");
  const context = line.number('context', MOST_CONTEXT) ?? 0;
  const showsLines = mode === 'lines' || mode === 'json';
  const [before = context, after = context] = (['before-context', 'after-context'] as const).map((flag) =>
    line.number(flag, MOST_CONTEXT),
  );
  return {
    name,
    field: line.value('field'),
    pathField: line.value('path-field') === '_id' ? undefined : line.value('path-field'),
    choice: {
      paths,
      // As in ripgrep, those that ignore case count as the later ones.
      globs: [...line.all('glob'), ...line.all('iglob')].map(({ name, value }) => ({
        glob: value,
        ignoresCase: name === 'iglob',
      })),
      types: line.all('type', 'type-not').map(({ name, value }) => ({ type: value, excludes: name === 'type-not' })),
      repositories: line.values('repo'),
    },
    pattern: mode === 'files' ? undefined : readPattern(patterns, line),
    inverts: line.has('invert-match'),
    mode,
    isQuiet: line.has('quiet'),
    before: showsLines ? before : 0,
    after: showsLines ? after : 0,
    maxCount: line.number('max-count') ?? Infinity,
    maxResults: line.number('max-results') || Infinity,
    format: formatOf(line, mode),
  };
}

function modeOf(line: CommandLine): Mode {
  if (line.has('files')) return 'files';
  const mode = line.lastOf(...MODES) ?? 'lines';
  if (line.has('quiet') && mode !== 'files-without-match') return 'files-with-matches';
  if (mode !== 'count' && mode !== 'count-matches') return mode;
  // Lines that do not match have no matches to count.
  if (line.has('invert-match')) return 'count';
  return line.has('only-matching') ? 'count-matches' : mode;
}

function formatOf(line: CommandLine, mode: Mode): Format {
  const isForVim = line.has('vimgrep');
  const isForEditor = (isForVim || mode === 'json') && !line.has('path-field');
  return {
    pathStyle: line.choice('path-style', ...PATH_STYLES) ?? (isForEditor ? 'openable' : 'id'),
    color: line.choice('color', 'auto', 'always', 'never') ?? 'auto',
    showsPath: line.lastOf('with-filename', 'no-filename') !== 'no-filename',
    showsNumber: line.lastOf('line-number', 'no-line-number') !== 'no-line-number',
    showsColumn: isForVim || line.has('column'),
    hasHeadings: !isForVim && line.lastOf('heading', 'no-heading') === 'heading',
    endsPathWithNul: line.has('null'),
    onlyMatches: line.has('only-matching'),
    linePerMatch: isForVim,
    maxColumns: line.number('max-columns') || Infinity,
    previews: line.has('max-columns-preview'),
    lineEnd: line.has('crlf') ? '\r\n' : '\n',
  };
}
