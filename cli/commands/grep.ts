import { Command } from 'commander';
import { FLAGS, type Flag } from '../grep/arguments/flags.ts';

const HELP = `
Patterns and flags are read as ripgrep reads them. The exit status is 0 if a line matched, 1 if none did,
and 2 after an error.

Examples:
  skerry grep code 'func \\w+Handler\\('
  skerry grep code -i -C2 -t go -g '!*_test.go' 'todo|fixme'
  skerry grep code -w NewHead --repo prometheus tsdb
  skerry grep code -F -e '->next'`;

/** Only for `--help`: cli/entry.ts runs a search without loading commander. */
export const grepCommand = new Command('grep')
  .description('print the lines that match a regular expression')
  .argument('<name>', 'an index, an alias, or a pattern such as "code-*"')
  .argument('[regex]', 'the pattern, unless -e gives it')
  .argument('[paths...]', 'files and folders, within each repository')
  .addHelpText('after', HELP)
  .action(() => grepCommand.error('error: nothing may come before grep', { exitCode: 2 }));

for (const [name, { short, value, help }] of Object.entries<Flag>(FLAGS)) {
  grepCommand.option(`${short ? `-${short}, ` : ''}--${name}${value ? ` <${value}>` : ''}`, help);
}
