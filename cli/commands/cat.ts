import { Command, InvalidArgumentError } from 'commander';
import { type CatOptions, cat, readRange } from '../cat/cat.ts';
import { connect } from '../client/client.ts';
import { placeOf, storeOption, urlOption } from '../terminal/options.ts';
import { printable } from '../terminal/printable.ts';

const HELP = `
Without --url or --store, it asks the Skerry at SKERRY_URL if that is set.

Examples:
  skerry cat code src/main.go
  skerry cat code prometheus:tsdb/head.go --lines 40-80
  skerry cat code prometheus/tsdb/head.go:42`;

function range(text: string) {
  const lines = readRange(text);
  if (lines === undefined) throw new InvalidArgumentError('It must be like 12, 12-40 or 12-, counting from 1.');
  return lines;
}

export const catCommand = new Command('cat')
  .description('print a file of an index')
  .argument('<name>', 'an index, an alias, or a pattern such as "code-*"')
  .argument('<path>', 'a path as skerry grep prints it, which may be followed by :LINE or :FIRST-LAST')
  .option('--lines <range>', 'print only these lines, such as 12, 12-40 or 12-', range)
  .option('--repo <name>', 'the repository, if several have the path')
  .option('--field <field>', 'the field to print (default: the one that skerry grep searches)')
  .option('--path-field <field>', 'the keyword field that holds the path')
  .addOption(storeOption())
  .addOption(urlOption())
  .addHelpText('after', HELP)
  .action(async (name: string, path: string, options: CatOptions) => {
    const text = await cat(await connect(placeOf(catCommand)), name, path, options);
    process.stdout.write(process.stdout.isTTY ? text.split(/\r?\n/).map(printable).join('\n') : text);
  });
