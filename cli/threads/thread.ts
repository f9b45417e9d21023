/** The entry of a building thread. It is given one order at a time. */
import { parentPort, workerData } from 'node:worker_threads';
import { buildTask } from '../../indexer/job/build-task.ts';
import { buffersOf, type Order, openEnvironment, type Reply, toFailure } from './messages.ts';

const reply = (message: Reply, moved: ArrayBuffer[] = []): void => parentPort?.postMessage(message, moved);
const environment = openEnvironment(workerData, (progress) => reply({ progress }));

parentPort?.on('message', async ({ plan, definition, task }: Order) => {
  try {
    reply({ built: { result: await buildTask(environment, plan, definition, task), task } }, buffersOf(task));
  } catch (error) {
    reply({ failure: toFailure(error) });
  }
});
