/** Continuations, scroll ids and points in time: none that was altered may be taken for the real one. */
import { fuzz } from './fuzz.ts';
import { mutateText, oddValue } from './mutate.ts';
import { sampleIndex } from './sample-index.ts';

const SEARCH = { query: { source_regex: { field: 'title', regex: 't.*e' } }, size: 1, timeout: '1nanos' };

const bytesOf = (token) => Buffer.from(String(token), 'base64url');

function flipBit(random, token) {
  const bytes = bytesOf(token);
  bytes[random.integer(0, bytes.length - 1)] ^= 1 << random.integer(0, 7);
  return bytes.toString('base64url');
}

fuzz('tokens', async function* (random) {
  const client = await sampleIndex();
  await client.ok('PUT /sample/_doc/second-segment', { title: 'tide' });
  const kinds = [
    {
      token: (await client.ok('POST /sample/_search', SEARCH)).continuation,
      use: (continuation) => ({ line: 'POST /sample/_search', body: { ...SEARCH, continuation } }),
    },
    {
      token: (await client.ok('POST /sample/_search?scroll=1m', { size: 1 }))._scroll_id,
      use: (id) => ({ line: 'POST /_search/scroll', body: { scroll_id: id } }),
    },
    {
      token: (await client.ok('POST /sample/_pit?keep_alive=1m')).id,
      use: (id) => ({ line: 'POST /_search', body: { pit: { id }, size: 1 } }),
    },
  ];
  for (;;) {
    const { token, use } = random.pick(kinds);
    const sent = random.pick([
      () => mutateText(random, token),
      () => mutateText(random, token),
      () => flipBit(random, token),
      () => random.pick(kinds).token,
      () => oddValue(random) ?? '',
    ])();
    const isGenuine = bytesOf(sent).equals(bytesOf(token));
    const check = ({ status }) => (status === (isGenuine ? 200 : 400) ? undefined : `answered ${status}`);
    yield { client, ...use(sent), check };
  }
});
