import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { spawnCli } from './cli.ts';
import { httpClient } from './client.ts';

/** `skerry serve` on loopback, for one test. `stop` sends a signal, and resolves to the exit code. */
export async function startServe(store, args = [], env = {}) {
  const child = spawnCli(['serve', '--store', store, '--host', '127.0.0.1', '--port', '0', ...args], { env });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (chunk) => (output[name] += chunk));
  const closed = once(child, 'close');
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    return (await closed)[0];
  };
  onTestFinished(() => stop().then(() => {}));
  await Promise.race([once(child.stdout, 'data'), closed]);
  if (output.stdout === '') throw new Error(`skerry serve did not start: ${output.stderr}`);
  const [url] = output.stdout.split('\n');
  return { url, ...httpClient(url), output, stop };
}
