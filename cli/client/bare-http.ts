/**
 * One HTTP exchange on a bare socket, for a server on this machine. There a search takes less time than loading
 * `node:http`. It knows only an answer of stated length, and leaves all else to that module.
 */
import type { Answer } from './api.ts';
import { builtIn } from './built-in.ts';

export interface Outgoing {
  readonly method: string;
  readonly headers: Record<string, string>;
  readonly body: string | undefined;
}

const END_OF_HEAD = '\r\n\r\n';

/** Undefined if the request must be sent again in the usual way, so it must be one that changes nothing. */
export function bareExchange(url: URL, { method, headers, body = '' }: Outgoing): Promise<Answer | undefined> {
  const fields = { ...headers, host: url.host, connection: 'close', 'content-length': Buffer.byteLength(body) };
  const lines = [
    `${method} ${url.pathname}${url.search} HTTP/1.1`,
    ...Object.entries(fields).map((one) => one.join(': ')),
  ];
  if (/[^ -~]/.test(lines.join(''))) return Promise.resolve(undefined);

  return new Promise((resolve) => {
    const socket = builtIn('node:net').connect(Number(url.port || 80), url.hostname.replace(/^\[|\]$/g, ''));
    const settle = (answer?: Answer): void => {
      resolve(answer);
      // Closing takes a millisecond, which a command that ends here need not spend.
      setImmediate(() => socket.destroy()).unref();
      socket.unref();
    };
    const chunks: Buffer[] = [];
    let received = 0;
    let head: Head | undefined;
    socket.on('error', () => settle()).on('close', () => settle());
    socket.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      received += chunk.length;
      head ??= readHead(chunk);
      if (head === undefined) return settle();
      const { status, contentType, start, end } = head;
      if (received >= end) settle({ status, contentType, text: Buffer.concat(chunks).toString('utf8', start, end) });
    });
    socket.write(lines.join('\r\n') + END_OF_HEAD + body);
  });
}

interface Head {
  readonly status: number;
  readonly contentType: string;
  /** Where the body lies among all the bytes received. */
  readonly start: number;
  readonly end: number;
}

function readHead(first: Buffer): Head | undefined {
  const size = first.indexOf(END_OF_HEAD);
  const [statusLine, ...lines] = first.toString('latin1', 0, Math.max(0, size)).toLowerCase().split('\r\n');
  const field = (name: string): string | undefined =>
    lines.find((line) => line.startsWith(`${name}:`))?.slice(name.length + 1);
  const status = Number(statusLine.split(' ')[1]);
  const length = Number(field('content-length'));
  const isEncoded = (field('transfer-encoding') ?? field('content-encoding')) !== undefined;
  if (!(status === 200 || status >= 400) || !Number.isInteger(length) || isEncoded) return undefined;
  const start = size + END_OF_HEAD.length;
  return { status, contentType: field('content-type') ?? '', start, end: start + length };
}
