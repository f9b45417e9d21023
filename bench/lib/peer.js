// OpenSearch as the peer: started, loaded in bulk and merged to one segment, which is its fastest state.
// The workload repeats itself, so neither engine may remember what a filter matched.
import { indexBody, lines } from './corpora.js';
import { send } from './http.js';

async function must(method, url, body) {
  const answer = await send(method, url, body);
  if (answer.status >= 300 || answer.body.errors)
    throw new Error(`${method} ${url}: ${JSON.stringify(answer.body).slice(0, 300)}`);
  return answer.body;
}

/** Returns the seconds until all documents were searchable; the merge that follows is not counted. */
export async function load(url, corpus) {
  const index = `${url}/${corpus.name}`;
  const { settings, mappings } = indexBody(corpus.name);
  await send('DELETE', index);
  const started = performance.now();
  await must('PUT', index, {
    settings: { ...settings, refresh_interval: -1, 'queries.cache.enabled': false },
    mappings,
  });
  const inFlight = [];
  let batch = '';
  let id = 0;
  for await (const line of lines(corpus)) {
    batch += `{"index":{"_id":"${id++}"}}\n${line}\n`;
    if (batch.length < 5e6) continue;
    if (inFlight.push(must('POST', `${index}/_bulk`, batch)) > 2) await inFlight.shift();
    batch = '';
  }
  await Promise.all([...inFlight, batch && must('POST', `${index}/_bulk`, batch)]);
  await must('POST', `${index}/_refresh`);
  const seconds = (performance.now() - started) / 1000;
  await must('POST', `${index}/_forcemerge?max_num_segments=1`);
  await must('POST', `${index}/_refresh`);
  await must('PUT', `${index}/_mapping`, { _meta: { loaded: true } });
  return seconds;
}

export async function isLoaded(url, corpus) {
  await send('GET', `${url}/_cluster/health?wait_for_status=yellow&timeout=60s`);
  return (await send('GET', `${url}/${corpus.name}/_mapping`)).body[corpus.name]?.mappings._meta?.loaded === true;
}

export async function bytes(url, corpus) {
  const { indices } = await must('GET', `${url}/${corpus.name}/_segments`);
  const segments = Object.values(indices[corpus.name].shards[0][0].segments).filter((segment) => segment.search);
  return segments.reduce((sum, segment) => sum + segment.size_in_bytes, 0);
}
