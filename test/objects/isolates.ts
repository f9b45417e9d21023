/**
 * Several Workers in one workerd, each an isolate of its own, with their objects in one more.
 *
 * miniflare cannot pass the flag that this needs. On two cores V8 has one helper thread. If that waits for an idle
 * isolate to collect its garbage, another isolate that waits for the thread to sweep spins for ever.
 */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { COMPATIBILITY_DATE, COMPATIBILITY_FLAGS } from '../../cli/dev/compatibility.ts';
import { builtFile } from '../support/build.ts';
import { temporaryDirectory } from '../support/temporary.ts';

const WORKERD = createRequire(import.meta.url)('workerd').default;

function configOf(names, variables, directory) {
  const texts = Object.entries(variables).map(([name, value]) => `(name = "${name}", text = "${value}")`);
  const worker = (name, more = '') => `(name = "${name}", worker = (
    modules = [(name = "worker.js", esModule = embed "worker.js")],
    compatibilityDate = "${COMPATIBILITY_DATE}",
    compatibilityFlags = ${JSON.stringify(COMPATIBILITY_FLAGS)},
    bindings = [${texts}, (name = "SKERRY_OBJECTS", durableObjectNamespace = (className = "SkerryObject", serviceName = "objects"))],
    ${more}))`;
  const objects = `durableObjectNamespaces = [(className = "SkerryObject", uniqueKey = "skerry", enableSql = true)],
    durableObjectStorage = (localDisk = "disk")`;
  return `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      v8Flags = ["--single-threaded-gc"],
      services = [
        ${names.map((name) => worker(name))},
        ${worker('objects', objects)},
        (name = "disk", disk = (path = ${JSON.stringify(directory)}, writable = true)),
        (name = "internet", network = (allow = ["local"]))],
      sockets = [${names.map((name) => `(name = "${name}", address = "127.0.0.1:0", service = "${name}")`)}]);`;
}

export async function startIsolates(count, variables) {
  const directory = temporaryDirectory();
  const names = Array.from({ length: count }, (_, number) => `worker${number}`);
  copyFileSync(builtFile('worker.js'), join(directory, 'worker.js'));
  writeFileSync(join(directory, 'config.capnp'), configOf(names, variables, directory));
  const stdio = ['ignore', 'inherit', 'inherit', 'pipe'];
  const child = spawn(WORKERD, ['serve', 'config.capnp', '--control-fd=3'], { cwd: directory, stdio });
  const urls = [];
  for await (const line of createInterface({ input: child.stdio[3] })) {
    if (urls.push(`http://127.0.0.1:${JSON.parse(line).port}`) === count) break;
  }
  if (urls.length < count) throw new Error('workerd did not start');
  return { urls, stop: () => child.kill('SIGKILL') && once(child, 'exit') };
}
