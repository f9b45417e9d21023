// A keep-alive JSON client that times each exchange.
import http from 'node:http';

const agent = new http.Agent({ keepAlive: true });

/** What must be the same in two responses to one search. */
export const answerOf = (body) => JSON.stringify([body.hits, body.aggregations]);

/** The CPU time that Skerry counted for a request, given its `server-timing` header. NaN if it has none. */
export const countedMsOf = (serverTiming) => Number(/cpu;dur=([\d.]+)/.exec(serverTiming)?.[1]);

export function send(method, url, body, moreHeaders) {
  const text = typeof body === 'string' || body === undefined ? body : JSON.stringify(body);
  const headers = {
    'content-type': typeof body === 'string' ? 'application/x-ndjson' : 'application/json',
    ...moreHeaders,
  };
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const request = http.request(url, { method, agent, headers }, (response) => {
      const chunks = [];
      response
        .on('data', (chunk) => chunks.push(chunk))
        .on('error', reject)
        .on('end', () => {
          const ms = performance.now() - started;
          const answer = Buffer.concat(chunks).toString();
          const { statusCode: status, headers } = response;
          try {
            resolve({ status, headers, ms, body: JSON.parse(answer) });
          } catch {
            resolve({ status, headers, ms, body: answer });
          }
        });
    });
    request.on('error', reject).end(text);
  });
}

/** Follows a search's continuations. Resolves to the last answer, with the time of all of them. */
export async function searchToEnd(url, request) {
  let answer = await send('POST', url, request);
  let { ms } = answer;
  while (answer.body.continuation) {
    answer = await send('POST', url, { ...request, continuation: answer.body.continuation });
    ms += answer.ms;
  }
  return { ...answer, ms };
}
