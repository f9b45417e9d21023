#!/usr/bin/env node
/**
 * The `skerry` command. Editors run `skerry grep` at each keystroke, and loading the other commands takes longer than
 * a search. So this is bundled alone with grep, and loads the rest only when it is needed.
 */
import { CommandLine } from './grep/arguments/command-line.ts';
import { runGrep } from './grep/grep.ts';

const loadBuilt = (name: string): Promise<unknown> => import(new URL(name, import.meta.url).href);

// The reader has gone, as in `skerry grep ... | head`.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

const [command, ...args] = process.argv.slice(2);
const line = command === 'grep' ? new CommandLine(args) : undefined;
if (line === undefined || line.asksForHelp) void loadBuilt('./main.js');
else {
  void runGrep(line, async (store) => {
    const { connect } = (await loadBuilt('./client.js')) as typeof import('./client/client.ts');
    return connect({ store });
  });
}
