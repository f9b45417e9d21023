import { once } from 'node:events';
import { Command } from 'commander';
import { STOP_SIGNALS } from '../serve/options.ts';
import { searchersOption, storeOption, wholeNumber } from '../terminal/options.ts';

interface DevFlags {
  readonly store: string;
  readonly port: number;
  readonly searchers?: number;
  readonly inspectorPort?: number;
}

const HELP = `
The Worker's SKERRY_* settings come from the environment. With none of SKERRY_ADMIN_KEY,
SKERRY_SEARCH_KEY and SKERRY_PUBLIC_INDEXES set, any program on this machine may read and write.`;

export const devCommand = new Command('dev')
  .description('run the Worker on this machine')
  .addOption(storeOption())
  .option('--port <port>', 'the port on 127.0.0.1; 0 picks a free one', wholeNumber(0, 65535), 9200)
  .addOption(searchersOption('search through so many Durable Objects (default: none)'))
  .option('--inspector-port <port>', 'a port for DevTools, to profile the Worker', wholeNumber(1, 65535))
  .addHelpText('after', HELP)
  .action(async ({ store, port, searchers, inspectorPort }: DevFlags) => {
    const { startDevServer } = await import('../dev/dev-server.ts');
    const env = searchers === undefined ? process.env : { ...process.env, SKERRY_SEARCHERS: String(searchers) };
    const server = await startDevServer({ store, port, inspectorPort, env });
    process.stderr.write(`Serving ${store}. Press Ctrl-C to stop.\n`);
    process.stdout.write(`${server.url}\n`);
    // miniflare's own handlers would exit at once, with a failure's code.
    await Promise.race(STOP_SIGNALS.map((signal) => once(process.removeAllListeners(signal), signal)));
    await server.stop();
  });
