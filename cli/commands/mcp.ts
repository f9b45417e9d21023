import { Command } from 'commander';
import { placeOf, storeOption, urlOption } from '../terminal/options.ts';

const HELP = `
An agent starts this command, and speaks the Model Context Protocol to it. Its tools only read.
Without --url or --store, it asks the Skerry at SKERRY_URL if that is set.

Examples:
  claude mcp add skerry -- npx --no skerry mcp --store "$PWD/.skerry"
  codex mcp add skerry -- npx --no skerry mcp --url https://search.example.com`;

export const mcpCommand = new Command('mcp')
  .description('give a coding agent tools to search and read, over standard input and output')
  .addOption(storeOption())
  .addOption(urlOption())
  .addHelpText('after', HELP)
  .action(async () => {
    const { store, url } = placeOf(mcpCommand);
    const { serveAgent } = await import('../mcp/serve-agent.ts');
    // People copy the address that other agents are given.
    await serveAgent({ store, url: url?.replace(/\/_mcp\/?$/, '') });
  });
