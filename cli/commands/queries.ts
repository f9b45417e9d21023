import { Command } from 'commander';
import { illegalArgument } from '../../base/errors.ts';
import { wholeNumber } from '../terminal/options.ts';

interface QueriesFlags {
  readonly dataset?: string;
  readonly days?: number;
  readonly index?: string;
  readonly size: number;
  readonly json?: boolean;
}

const USUAL_DAYS = 7;

const HELP = `
A log has searches if the server runs with SKERRY_SEARCH_LOG=true. It may be the output of "skerry serve",
of "wrangler tail" or of Logpush, and gzipped.

--dataset needs CLOUDFLARE_ACCOUNT_ID, and a CLOUDFLARE_API_TOKEN that may read Account Analytics.`;

export const queriesCommand = new Command('queries')
  .description('show the most common searches in a search log, and those that found nothing')
  .argument('[logs...]', 'files; - or none for standard input')
  .option('--dataset <name>', "read this dataset of Cloudflare's Analytics Engine instead")
  .option('--days <count>', `how far back to read the dataset (default: ${USUAL_DAYS})`, wholeNumber(1, 92))
  .option('--index <name>', 'only searches of this index or alias')
  .option('--size <count>', 'how many of each to show', wholeNumber(1), 20)
  .option('--json', 'print JSON')
  .addHelpText('after', HELP)
  .action(async (logs: string[], { dataset, days, index, size, json }: QueriesFlags) => {
    if (dataset !== undefined && logs.length > 0)
      throw illegalArgument('Name either logs or a --dataset, and not both.');
    if (dataset === undefined && days !== undefined)
      throw illegalArgument('--days needs --dataset. A log is read whole.');
    if (dataset === undefined && logs.length === 0 && process.stdin.isTTY) {
      throw illegalArgument('Name a log or a --dataset, or pipe a log in.');
    }
    const { printReport, reportOn } = await import('../search-log/report.ts');
    const searches =
      dataset === undefined
        ? (await import('../search-log/log-files.ts')).readLogs(logs.length > 0 ? logs : ['-'])
        : (await import('../search-log/analytics-engine.ts')).readDataset(dataset, days ?? USUAL_DAYS, process.env);
    printReport(await reportOn(searches, index, size), json === true);
  });
