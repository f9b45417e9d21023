import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { remoteClient } from '../../cli/client/network.ts';

const JSON_TYPE = { 'content-type': 'application/json' };

/** Each answers with what it was sent. */
const WAYS = {
  whole: (response, echo) => response.setHeader('content-type', 'application/json').end(echo),
  chunked: (response, echo) => response.writeHead(200, JSON_TYPE).end(echo),
  compressed: (response, echo) =>
    response.writeHead(200, { ...JSON_TYPE, 'content-encoding': 'gzip' }).end(gzipSync(echo)),
  moved: (response) => response.writeHead(307, { location: '/whole' }).end(),
  cut: (response, echo) =>
    response.writeHead(200, { ...JSON_TYPE, 'content-length': 1e7 }).write(echo, () => response.destroy()),
};

const server = createServer(async (request, response) => {
  const echo = JSON.stringify({ sent: JSON.parse(await text(request)), key: request.headers.authorization });
  WAYS[request.url.slice(1)](response, echo);
});

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void server.close().closeAllConnections());

const sent = { text: 'é'.repeat(100_000) };
const ask = (way, onlyReads) =>
  remoteClient(`http://:k%20y@127.0.0.1:${server.address().port}`, { onlyReads })('POST', `/${way}`, sent);

test.each(['whole', 'chunked', 'compressed', 'moved'])('an answer that is %s is read', async (way) => {
  for (const onlyReads of [true, false]) expect(await ask(way, onlyReads)).toEqual({ sent, key: 'ApiKey k y' });
});

test('an answer that is cut short is an error', async () => {
  for (const onlyReads of [true, false]) await expect(ask('cut', onlyReads)).rejects.toThrow('Cannot reach');
});
