import { Command, InvalidArgumentError, Option } from 'commander';
import type { IndexFlags } from '../indexing/run-index.ts';
import { addInputOptions } from '../inputs/files/options.ts';
import { addSiteOptions } from '../inputs/files/site-options.ts';
import { graceOption, keepOption, repeated, storeOption, wholeNumber } from '../terminal/options.ts';

const HELP = `
The index comes to hold exactly these documents, in one commit. Run the same command again to
refresh it: only what changed is written, and what is gone is deleted.

Examples:
  skerry index books books.ndjson --id-field isbn
  skerry index code ./repos/api --scope api
  skerry index code https://github.com/acme/api.git git@github.com:acme/web.git#v2.1
  skerry index wiki pages.ndjson --part 2/8 --run build-417 --store s3://shop-search`;

function partOf(text: string): IndexFlags['part'] {
  const [, number, count] = (/^(\d{1,4})\/(\d{1,4})$/.exec(text) ?? []).map(Number);
  if (number >= 1 && number <= count) return { number, count };
  throw new InvalidArgumentError('It must be I/N, with I from 1 to N, as in 2/8.');
}

const command = new Command('index')
  .description('build or refresh an index')
  .argument('<name>', 'the index')
  .argument(
    '<input...>',
    'files, folders, Git repositories, s3:// objects, sitemaps, URLs of files or running indexes, or - for standard input',
  )
  .addOption(storeOption())
  .option('--config <file>', 'an Elasticsearch create-index body; otherwise the mapping is kept or inferred');

export const indexCommand = addSiteOptions(addInputOptions(command))
  .option('--grep <field>', 'make a field searchable by regular expressions (repeatable)', repeated)
  .option('--append', 'add and replace by id, and delete nothing')
  .option('--scope <name>', 'refresh one source among several, and delete only its documents')
  .option('--dry-run', 'say what would change, and write nothing')
  .option('--skip-bad', 'leave out bad records instead of stopping, and list them in a file')
  .addOption(new Option('--rejects <file>', 'that file (default: NAME.rejects.ndjson)').implies({ skipBad: true }))
  .option('--force', 'go on even if that deletes more than half of the documents')
  .addOption(
    new Option('--part <i/n>', "build this machine's share of a run; the last part to finish commits")
      .argParser(partOf)
      .conflicts('dryRun'),
  )
  .option('--run <id>', 'with --part: the same for all parts of a run, and new for each run')
  .option(
    '--threads <count>',
    'the most threads to build with; never more than 8 (default: one a core)',
    wholeNumber(1),
  )
  .addOption(graceOption())
  .addOption(keepOption())
  .addHelpText('after', HELP)
  .action(async (name: string, inputs: string[], flags: IndexFlags) => {
    const { runIndex } = await import('../indexing/run-index.ts');
    await runIndex(name, inputs, flags);
  });
