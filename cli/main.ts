import { Command } from 'commander';
import { VERSION } from '../src/request/version.ts';
import { catCommand } from './commands/cat.ts';
import { devCommand } from './commands/dev.ts';
import { grepCommand } from './commands/grep.ts';
import { indexCommand } from './commands/index.ts';
import { initCommand } from './commands/init.ts';
import { keyCommand } from './commands/key.ts';
import { mcpCommand } from './commands/mcp.ts';
import { queriesCommand } from './commands/queries.ts';
import { searchCommand } from './commands/search.ts';
import { serveCommand } from './commands/serve.ts';
import { upkeepCommands } from './commands/upkeep.ts';
import { reportFailure } from './terminal/failure.ts';

/** Each command's file imports what is heavy only when it runs, so that every command starts quickly. */
const COMMANDS: readonly Command[] = [
  // In the order that --help lists them.
  initCommand,
  indexCommand,
  devCommand,
  serveCommand,
  searchCommand,
  grepCommand,
  catCommand,
  mcpCommand,
  keyCommand,
  queriesCommand,
  ...upkeepCommands,
];

const program = new Command('skerry')
  .description("Elasticsearch's search API with no server to keep running.")
  .version(VERSION)
  .showHelpAfterError('(Add --help to see the options.)');
for (const command of COMMANDS) program.addCommand(command.showHelpAfterError('(Add --help to see the options.)'));

await program.parseAsync().catch((error) => reportFailure(error));
