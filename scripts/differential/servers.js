import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
/** Skerry gets a segment for each, so that statistics and expansions must be put together across them. */
const BATCHES = 4;
/** An integer that a double may round. It is read as a string, so that every digit is compared. */
const LONG = /(?<=[:,[])-?\d{16,}(?=[,\]}])/g;

/** One index on one server. */
export class RemoteIndex {
  constructor(url, name) {
    this.url = `${url}/${name}`;
  }

  async send(method, path, body) {
    const text = Array.isArray(body) ? body.map((line) => `${JSON.stringify(line)}\n`).join('') : JSON.stringify(body);
    const response = await fetch(this.url + path, {
      method,
      body: text,
      // A busy server may close an idle connection just as it is used again.
      headers: { 'content-type': 'application/json', connection: 'close' },
    });
    return { status: response.status, body: JSON.parse((await response.text()).replace(LONG, '"$&"')) };
  }

  async change(method, path, body) {
    const answer = await this.send(method, path, body);
    if (answer.status < 300 && !answer.body.errors) return;
    throw new Error(`${method} ${this.url}${path} failed: ${JSON.stringify(answer.body).slice(0, 1000)}`);
  }

  async fill(definition, documents) {
    await this.change('PUT', '', definition);
    const size = Math.ceil(documents.length / BATCHES);
    for (let start = 0; start < documents.length; start += size) {
      const lines = documents
        .slice(start, start + size)
        .flatMap((source, at) => [{ index: { _id: `${start + at}` } }, source]);
      await this.change('POST', '/_bulk', lines);
    }
    await this.change('POST', '/_refresh');
  }

  search(body) {
    return this.send('POST', '/_search?request_cache=false', body);
  }
}

/** Runs `skerry dev` on a free port, over a store of its own. */
export async function startSkerry() {
  const store = await mkdtemp(join(tmpdir(), 'skerry-differential-'));
  const child = spawn(process.execPath, [CLI, 'dev', '--port', '0', '--store', store]);
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const [found] = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(output) ?? [];
      if (found) resolve(found);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(() => reject(new Error(`skerry dev did not start. Has "npm run build" been run?\n${output}`)));
  });
  const stop = async () => {
    child.kill();
    await exited;
    await rm(store, { recursive: true });
  };
  return { url, stop };
}
