import { Command } from 'commander';
import { remainingSteps } from '../init/templates.ts';
import { projectName, writeProject } from '../init/write-project.ts';

export const initCommand = new Command('init')
  .description('write a Worker project into the current folder, ready for "wrangler deploy"')
  .option('--free', "set the limits for Cloudflare's free plan, not the paid one")
  .addHelpText('after', '\nIt asks nothing, replaces no file, and prints the steps that remain.')
  .action(async ({ free = false }: { free?: boolean }) => {
    const files = await writeProject(process.cwd(), free);
    process.stdout.write(`Wrote ${files.join(', ')}. What remains:\n${remainingSteps(projectName(process.cwd()))}`);
  });
