import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { builtFile } from './build.ts';

/** Starts the built command. It sees none of the SKERRY_ and AWS_ variables of whoever runs the tests. */
export function spawnCli(args, { env = {}, cwd = undefined } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SKERRY|AWS)_/.test(name));
  const variables = { ...Object.fromEntries(inherited), AWS_EC2_METADATA_DISABLED: 'true', ...env };
  return spawn(process.execPath, [builtFile('cli.js'), ...args], { cwd, env: variables });
}

/** Runs the built command to its end. Resolves to `{code, stdout, stderr}`. */
export async function runCli(args, { input = '', ...options } = {}) {
  const child = spawnCli(args, options);
  child.stdin.on('error', () => {}).end(input);
  const [[code], stdout, stderr] = await Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]);
  return { code, stdout, stderr };
}
