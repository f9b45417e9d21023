/** The commands that look after an index once it is built. */
import { Argument, Command } from 'commander';
import type { Repository } from '../../indexer/commit/repository.ts';
import { LATEST_FORMAT } from '../../segments/io/format.ts';
import { graceOption, keepOption, storeOption, wholeNumber } from '../terminal/options.ts';

interface StoreFlag {
  readonly store: string;
}

const command = (name: string, summary: string, details: string): Command =>
  new Command(name).description(summary).addOption(storeOption()).addHelpText('after', details);

const index = (): Argument => new Argument('<name>', 'the index');

const open = async ({ store }: StoreFlag): Promise<Repository> =>
  (await import('../stores/open-repository.ts')).openRepository(store);

/** The store, and the index that `name` is or is an alias of. */
async function openIndex<Name extends string | undefined>(
  name: Name,
  flags: StoreFlag,
): Promise<[Repository, Name | string]> {
  const repository = await open(flags);
  return [repository, name && (await repository.wholeIndex(name))];
}

const status = command(
  'status',
  'list the indexes, or describe one',
  '\nAlso shows how the last indexing run went, whether "skerry index" or the cron trigger made it.',
)
  .argument('[name]', 'the index (default: all)')
  .option('--json', 'print JSON')
  .option('--url <url>', "show what a running Worker's searchers hold; its admin key comes from SKERRY_KEY")
  .action(async (name: string | undefined, flags: StoreFlag & { json?: boolean; url?: string }) => {
    if (flags.url !== undefined) return (await import('../upkeep/searchers.ts')).showSearchers(flags.url, name, flags);
    const { showStatus } = await import('../upkeep/status.ts');
    await showStatus(...(await openIndex(name, flags)), flags);
  });

const history = command(
  'history',
  "list an index's commits, newest first",
  '\n"skerry rollback" can return to any of them. Garbage collection ends the list.',
)
  .addArgument(index())
  .action(async (name: string, flags: StoreFlag) => {
    const { showHistory } = await import('../upkeep/commits.ts');
    await showHistory(...(await openIndex(name, flags)));
  });

const rollback = command(
  'rollback',
  'return an index to an earlier commit',
  '\nA rollback is a new commit, so it can be rolled back too. It also brings back a deleted index.',
)
  .addArgument(index())
  .argument('[commit]', 'a number from "skerry history" (default: undo the last change)', wholeNumber(1))
  .action(async (name: string, commit: number | undefined, flags: StoreFlag) => {
    const { runRollback } = await import('../upkeep/commits.ts');
    await runRollback(...(await openIndex(name, flags)), commit);
  });

const merge = command(
  'merge',
  'rewrite an index as the fewest segments, without its deleted documents',
  '\nSearches and writes go on meanwhile. The old segments stay in the store until "skerry gc".',
)
  .addArgument(index())
  .action(async (name: string, flags: StoreFlag) => {
    const { runMerge } = await import('../upkeep/space.ts');
    await runMerge(...(await openIndex(name, flags)));
  });

const upgrade = command(
  'upgrade',
  'rewrite indexes in the latest format',
  `
Deploy this version's Worker first: an older one cannot read a newer format. Searches and writes go on meanwhile.
"skerry rollback" undoes it at once. "--to" goes back later, and keeps what was written since.`,
)
  .argument('[name]', 'the index (default: all, and those made later)')
  .option('--to <format>', 'the format to write', wholeNumber(1), LATEST_FORMAT)
  .action(async (name: string | undefined, flags: StoreFlag & { to: number }) => {
    const { runUpgrade } = await import('../upkeep/upgrade.ts');
    await runUpgrade(...(await openIndex(name, flags)), flags.to);
  });

const gc = command(
  'gc',
  'delete the objects that no reader, job or kept commit needs',
  '\nTo free all that can be freed, ending open scrolls and the history: skerry gc --grace 0 --keep 0',
)
  .argument('[name]', 'the index (default: all, deleted ones included)')
  .addOption(graceOption())
  .addOption(keepOption())
  .option('--dry-run', 'say what would go, and delete nothing')
  .action(async (name: string | undefined, flags: StoreFlag & { grace: number; keep: number; dryRun?: boolean }) => {
    const { runCollection } = await import('../upkeep/space.ts');
    await runCollection(...(await openIndex(name, flags)), { graceMs: flags.grace, keep: flags.keep }, flags.dryRun);
  });

const check = command(
  'check',
  'read and verify every byte of an index',
  '\nExits with 1, and names the objects, if any is damaged or missing.',
)
  .addArgument(index())
  .action(async (name: string, flags: StoreFlag) => {
    const { runCheck } = await import('../upkeep/check.ts');
    await runCheck(...(await openIndex(name, flags)));
  });

const exportCommand = command(
  'export',
  "print an index's documents as NDJSON, each with its _id",
  `
To copy an index:
  skerry export books --mapping > books.json
  skerry export books | skerry index books - --config books.json --store s3://backup/search`,
)
  .addArgument(index())
  .option('--mapping', 'print its settings and mappings instead, in the form that --config takes')
  .action(async (name: string, flags: StoreFlag & { mapping?: boolean }) => {
    const { exportDefinition, exportDocuments } = await import('../upkeep/export.ts');
    await (flags.mapping ? exportDefinition : exportDocuments)(...(await openIndex(name, flags)));
  });

const deleteCommand = command(
  'delete',
  'delete an index and its aliases',
  '\n"skerry rollback" brings the index back, until garbage collection has taken it.',
)
  .addArgument(index())
  .action(async (name: string, flags: StoreFlag) => {
    const { runDelete } = await import('../upkeep/commits.ts');
    await runDelete(await open(flags), name);
  });

export const upkeepCommands = [status, history, rollback, merge, upgrade, gc, check, exportCommand, deleteCommand];
