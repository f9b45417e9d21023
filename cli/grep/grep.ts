import ignore from 'ignore';
import type { JsonObject } from '../../base/json.ts';
import { type ClientOptions, connect } from '../client/client.ts';
import { chooseField } from './choose-field.ts';
import { GrepPrinter } from './printer.ts';
import { GrepSearch } from './search.ts';

export interface GrepOptions extends ClientOptions {
  readonly ignoreCase?: boolean;
  readonly fixedStrings?: boolean;
  readonly filesWithMatches?: boolean;
  readonly count?: boolean;
  readonly context?: number;
  readonly glob?: readonly string[];
  readonly field?: string;
  readonly pathField?: string;
  readonly color: 'auto' | 'always' | 'never';
}

/** Prints the matches as they come. Resolves to whether there were any. */
export async function grep(name: string, pattern: string, options: GrepOptions): Promise<boolean> {
  const client = await connect(options);
  const { pathField = '_id', context = 0 } = options;
  const field = await chooseField(client, name, options.field, pathField);
  const search = await GrepSearch.open(client, name, clauseFor(field, pattern, options), pathField);
  const printer = new GrepPrinter(options.color, context > 0);
  const isWanted = pathFilter(options.glob ?? []);
  let hasMatched = false;
  for await (const page of search.files()) {
    const files = page.filter(({ path }) => isWanted(path));
    hasMatched ||= files.length > 0;
    if (options.filesWithMatches) await printer.paths(files);
    else if (options.count) {
      let count = 0;
      for await (const { file, lines, isLast } of search.lines(files, { max_line_length: 1 })) {
        count += lines.length;
        if (isLast) await printer.count(file, count);
        if (isLast) count = 0;
      }
    } else for await (const { file, lines } of search.lines(files, { context })) await printer.lines(file, lines);
  }
  return hasMatched;
}

function clauseFor(field: string, pattern: string, options: GrepOptions): JsonObject {
  const text = options.fixedStrings ? pattern.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&') : pattern;
  // To grep, each line of a pattern is an alternative, and the empty pattern matches every line.
  const regex = text.replaceAll('\n', '|') || '^';
  return { field, regex, syntax: 'grep', case_sensitive: !options.ignoreCase };
}

/** Globs are read as in `.gitignore`, and as ripgrep reads them: the last one that matches decides. */
function pathFilter(globs: readonly string[]): (path: string) => boolean {
  const rules = globs.map((glob) => {
    const excludes = glob.startsWith('!');
    const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(excludes ? glob.slice(1) : glob);
    return { excludes, matcher };
  });
  const byDefault = rules.every(({ excludes }) => excludes);
  return (path) => {
    const relative = path.replace(/^(\.?\/)+/, '');
    const rule = relative === '' ? undefined : rules.findLast(({ matcher }) => matcher.ignores(relative));
    return rule ? !rule.excludes : byDefault;
  };
}
