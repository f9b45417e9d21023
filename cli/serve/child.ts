/** A process that `skerry serve` has started, to answer requests or to run the cron trigger once. */

import { createApp } from '../../src/app.ts';
import { serveRequests } from './http-server.ts';
import { CallerAddresses, MinuteLimiter, openServedStore, servedVariables } from './node-platform.ts';
import { type Assignment, type Complaint, STOP_SIGNALS } from './options.ts';

const assignment: Assignment = JSON.parse(process.argv[2]);
// The cron trigger ignores these, and ends its run.
const stopSignal = new Promise((resolve) => {
  for (const signal of STOP_SIGNALS) process.on(signal, resolve);
});
// A log that nobody reads any more is no reason to stop answering.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

async function doJob(): Promise<void> {
  const { job, rateLimit, trustProxy } = assignment;
  const store = await openServedStore(assignment.store, process.env);
  const addresses = new CallerAddresses(trustProxy);
  const platform = {
    openStore: () => store,
    addressOf: addresses.of,
    rateLimiter: rateLimit > 0 ? new MinuteLimiter(rateLimit) : undefined,
  };
  const app = createApp(() => platform, { store });
  const variables = servedVariables(assignment, process.env);
  if (job === 'cron') return app.scheduled(undefined, variables);
  const answer = (request: Request): Promise<Response> => app.fetch(request, variables);
  return serveRequests({ answer, store, addresses }, assignment, stopSignal);
}

const exit = (code: number): unknown => process.stdout.write('', () => process.exit(code));

doJob().then(
  () => exit(0),
  (error: Error) => process.send?.({ problem: error.message } satisfies Complaint, () => exit(1)),
);
