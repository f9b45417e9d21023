/** The flags of `skerry grep`. The parser and `--help` both read this table. */

export interface Flag {
  readonly short?: string;
  /** What its value is called, if it takes one. */
  readonly value?: string;
  readonly help: string;
}

export const FLAGS = {
  regexp: {
    short: 'e',
    value: 'regex',
    help: 'a pattern; may be repeated, and all arguments after the name are paths',
  },
  'fixed-strings': { short: 'F', help: 'take the pattern as plain text' },
  'ignore-case': { short: 'i', help: 'ignore case' },
  'smart-case': { short: 'S', help: 'ignore case unless the pattern has a capital' },
  'case-sensitive': { short: 's', help: 'let case count (the default)' },
  'word-regexp': { short: 'w', help: 'match only whole words' },
  'line-regexp': { short: 'x', help: 'match only whole lines' },
  'invert-match': { short: 'v', help: 'select the lines that do not match' },
  multiline: { short: 'U', help: 'let a match run over several lines' },
  'multiline-dotall': { help: 'with -U, let . match a line break' },
  crlf: { help: 'let $ match before a carriage return' },

  glob: { short: 'g', value: 'glob', help: 'search only the paths that match, or with ! that do not; may be repeated' },
  iglob: { value: 'glob', help: 'the same, ignoring case' },
  type: { short: 't', value: 'type', help: 'search only files of this type, such as go or ts; may be repeated' },
  'type-not': { short: 'T', value: 'type', help: 'leave out files of this type; may be repeated' },
  'type-list': { help: 'print the types' },
  repo: { value: 'name', help: 'search only this repository, in whose name * is any text; may be repeated' },

  'after-context': { short: 'A', value: 'lines', help: 'also print so many lines after each match' },
  'before-context': { short: 'B', value: 'lines', help: 'also print so many lines before each match' },
  context: { short: 'C', value: 'lines', help: 'also print so many lines around each match' },
  'max-count': { short: 'm', value: 'lines', help: 'print at most so many matching lines of each file' },
  'max-results': { value: 'count', help: 'print at most so many matching lines, or paths, in all' },
  'max-columns': { short: 'M', value: 'bytes', help: 'print a note in place of a longer line' },
  'max-columns-preview': { help: 'with -M, print the start of such a line too' },

  'only-matching': { short: 'o', help: 'print only the matches, each on a line' },
  'files-with-matches': { short: 'l', help: 'print only the paths' },
  'files-without-match': { help: 'print the paths of the files with no match' },
  files: { help: 'print the paths that would be searched; takes no pattern' },
  count: { short: 'c', help: 'print each path with its number of matching lines' },
  'count-matches': { help: 'print each path with its number of matches' },
  quiet: { short: 'q', help: 'print nothing, and stop at the first match' },
  json: { help: "print ripgrep's JSON Lines" },
  vimgrep: { help: 'print path:line:column:text for each match, with paths that an editor can open' },

  column: { help: 'print the column of the first match' },
  'line-number': { short: 'n', help: 'number the lines (the default)' },
  'no-line-number': { short: 'N', help: 'do not number the lines' },
  'with-filename': { short: 'H', help: 'print the paths (the default)' },
  'no-filename': { short: 'I', help: 'do not print the paths' },
  heading: { help: "print each path once, above the file's lines" },
  'no-heading': { help: 'print the path on each line (the default)' },
  null: { short: '0', help: 'end each path with a NUL' },
  'path-style': { value: 'style', help: 'id (the default), path, repo for REPOSITORY/path, or index for INDEX:id' },
  color: { value: 'when', help: 'colour the output: auto (the default), always or never' },
  'extended-regexp': { short: 'E', help: 'no effect: patterns are always extended' },

  field: {
    value: 'field',
    help: 'the field to search (default: the text of source files, or the only one that has grams)',
  },
  'path-field': { value: 'field', help: 'the field to print as the path (default: _id)' },
  store: { value: 'location', help: 'a directory, or s3://bucket/prefix (default: SKERRY_STORE, or .skerry)' },
  url: {
    value: 'url',
    help: 'ask a running Skerry, with the key in SKERRY_KEY (default: SKERRY_URL, unless --store is given)',
  },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;
