import crypto from 'node:crypto';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import path from 'node:path';
import { losesDigits, parseJson, toJson } from './json.js';

const TIMEOUT_MS = 60_000;

function encodeBody(step, folder) {
  const ndjson = 'application/x-ndjson';
  if (step.data) return { type: ndjson, text: fs.readFileSync(path.resolve(folder, step.data), 'utf8') };
  if (step.body === undefined) return undefined;
  const asText = (value) => (typeof value === 'string' ? value : toJson(value));
  if (Array.isArray(step.body)) return { type: ndjson, text: step.body.map((line) => `${asText(line)}\n`).join('') };
  return { type: 'application/json', text: asText(step.body) };
}

function exchange(url, method, body) {
  const headers = body ? { 'content-type': body.type, 'content-length': Buffer.byteLength(body.text) } : {};
  const transport = url.startsWith('https:') ? https : http;
  return new Promise((resolve, reject) => {
    const request = transport.request(url, { method, headers, timeout: TIMEOUT_MS }, (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk));
      response.on('error', reject);
      response.on('end', () => resolve({ status: response.statusCode, text: Buffer.concat(chunks).toString() }));
    });
    request.on('timeout', () => request.destroy(new Error(`no answer within ${TIMEOUT_MS / 1000} s`)));
    request.on('error', reject);
    request.end(body?.text);
  });
}

/** One case file's view of the server: `{index}` stands for a name that nobody else is using. */
export class Sandbox {
  #name = `conformance-${crypto.randomBytes(6).toString('hex')}`;
  #mentioned = new Set();

  constructor(url, folder) {
    this.url = url.replace(/\/+$/, '');
    this.folder = folder;
  }

  #expand(text) {
    return text.replace(/\{index\}([\w-]*)/g, (_, suffix) => {
      this.#mentioned.add(this.#name + suffix);
      return this.#name + suffix;
    });
  }

  async send(step) {
    const [, method, target] = step.request.match(/^(\S+) (.*)$/);
    const body = encodeBody(step, this.folder);
    if (body) body.text = this.#expand(body.text);
    const answer = await exchange(this.url + this.#expand(target), method, body);
    const text = answer.text.replaceAll(this.#name, '{index}');
    try {
      return { status: answer.status, body: parseJson(text, losesDigits) };
    } catch {
      return { status: answer.status, body: text || undefined };
    }
  }

  /** Deletes every name the case mentioned. Some never became an index, so refusals are expected. */
  async cleanUp() {
    for (const name of this.#mentioned) await exchange(`${this.url}/${name}`, 'DELETE').catch(() => {});
  }
}
