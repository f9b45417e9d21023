import { availableParallelism } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { CRON_SCHEDULE, REQUESTS_PER_MINUTE } from '../init/templates.ts';
import type { ServeOptions } from '../serve/options.ts';
import { storeOption, wholeNumber } from '../terminal/options.ts';

const HELP = `
The SKERRY_* settings come from the environment, with the defaults of a deployed Worker. Every request
is refused until SKERRY_ADMIN_KEY, SKERRY_SEARCH_KEY or SKERRY_PUBLIC_INDEXES is set, but for GET /_health.
SIGTERM or Ctrl-C stops it once the requests in hand are answered.`;

function headerName(text: string): string {
  if (/^[\w-]+$/.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError('It must be the name of a header.');
}

export const serveCommand = new Command('serve')
  .description('run a production server on this machine')
  .addOption(storeOption())
  .option('--host <address>', 'the address to listen on; :: takes IPv6 too', '0.0.0.0')
  .option('--port <port>', 'the port; 0 picks a free one', wholeNumber(0, 65535), 9200)
  .addOption(
    new Option('--processes <count>', 'how many answer requests')
      .argParser(wholeNumber(1, 1024))
      .default(availableParallelism(), 'one for each core'),
  )
  .option('--cron <schedule>', 'when to reindex, merge and collect garbage, in UTC, or "off"', CRON_SCHEDULE)
  .option(
    '--rate-limit <requests>',
    'a minute, for each address without the search or admin key; 0 for no limit',
    wholeNumber(0),
    REQUESTS_PER_MINUTE,
  )
  .addOption(
    new Option('--trust-proxy [header]', "take the caller's address from the end of this header")
      .preset('X-Forwarded-For')
      .argParser(headerName),
  )
  .addHelpText('after', HELP)
  .action(async (options: ServeOptions) => {
    const { supervise } = await import('../serve/supervisor.ts');
    await supervise(options);
  });
