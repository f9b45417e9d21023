import { Command, Option } from 'commander';
import { type ProjectOptions, REGIONS, remainingSteps } from '../init/templates.ts';
import { projectName, writeProject } from '../init/write-project.ts';
import { searchersOption } from '../terminal/options.ts';

export const initCommand = new Command('init')
  .description('write a Worker project into the current folder, ready for "wrangler deploy"')
  .option('--free', "set the limits for Cloudflare's free plan, not the paid one")
  .addOption(
    new Option('--location <hint>', 'the part of the world for the bucket, and the Worker beside it').choices(
      Object.keys(REGIONS),
    ),
  )
  .addOption(searchersOption('spread each search over so many Durable Objects (default: none)'))
  .addHelpText('after', '\nIt asks nothing, replaces no file, and prints the steps that remain.')
  .action(async (options: ProjectOptions) => {
    const files = await writeProject(process.cwd(), options);
    process.stdout.write(
      `Wrote ${files.join(', ')}. What remains:\n${remainingSteps(projectName(process.cwd()), options)}`,
    );
  });
