import { expect, it } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const { send, ok } = inProcessClient();
const parse_tree = {
  concatenation: [
    { string: 'foot', ignore_case: true },
    { string: 'ball', fuzziness: 1 },
  ],
};

it.each([
  ['FOOTbell', true],
  ['footBALL', false],
  ['a football', false],
])('_regex_test tries a tree on %s', async (value, matches) => {
  expect(await ok('POST /_regex_test', { parse_tree, value })).toEqual({ valid: true, matches });
});

it.each([
  [{ parse_tree }, 'value'],
  [{ parse_tree, value: 'a', regex: 'a' }, 'regex'],
  [{ parse_tree: {}, value: 'a' }, 'exactly one type'],
])('_regex_test refuses %j', async (body, cause) => {
  expect(await send('POST /_regex_test', body)).toMatchObject({ status: 400, text: expect.stringContaining(cause) });
});
