import { Command, Option } from 'commander';
import type { GrepOptions } from '../grep/grep.ts';
import { reportFailure } from '../terminal/failure.ts';
import { repeated, storeOption, urlOption, wholeNumber } from '../terminal/options.ts';

const HELP = `
The pattern is read as grep -E and ripgrep read it. The exit status is 0 if a line matched, 1 if none did,
and 2 after an error.

Examples:
  skerry grep code 'func \\w+Handler\\('
  skerry grep code -i -C2 -g '*.go' -g '!*_test.go' 'todo|fixme'
  skerry grep code -F -- '->next'`;

const ERROR = 2;
const MAX_CONTEXT = 100;

export const grepCommand = new Command('grep')
  .description('print the lines that match a regular expression')
  .argument('<name>', 'an index, an alias, or a pattern such as "code-*"')
  .argument('<regex>', 'the pattern')
  .option('-i, --ignore-case', 'ignore case')
  .option('-F, --fixed-strings', 'take the pattern as plain text')
  .option('-l, --files-with-matches', 'print only the paths')
  .addOption(
    new Option('-c, --count', 'print each path with its number of matching lines').conflicts('filesWithMatches'),
  )
  .option('-C, --context <lines>', 'also print so many lines around each match', wholeNumber(0, MAX_CONTEXT))
  .option('-g, --glob <glob>', 'search only the paths that match, or with ! that do not; may be repeated', repeated)
  .option('-n, --line-number', 'no effect: lines are always numbered')
  .addOption(new Option('-E, --extended-regexp', 'no effect: patterns are always extended').conflicts('fixedStrings'))
  .option('--field <field>', 'the field to search (default: the only one that has grams)')
  .option('--path-field <field>', 'the field to print as the path (default: _id)')
  .addOption(new Option('--color <when>', 'colour the output').choices(['auto', 'always', 'never']).default('auto'))
  .addOption(storeOption())
  .addOption(urlOption())
  .addHelpText('after', HELP)
  // To a script, 1 means that nothing matched.
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : ERROR))
  .action(async (name: string, regex: string, options: GrepOptions) => {
    try {
      const { grep } = await import('../grep/grep.ts');
      process.exitCode = (await grep(name, regex, options)) ? 0 : 1;
    } catch (error) {
      reportFailure(error, ERROR);
    }
  });
