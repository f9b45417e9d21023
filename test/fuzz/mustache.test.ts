import { inProcessClient } from '../support/client.ts';
import { FUZZ_ENV, fuzz } from './fuzz.ts';
import { oddValue, textLike } from './mutate.ts';

const TEMPLATES = {
  samples: [
    '{"a": "{{a}} {{{b.c}}} {{&list.0}}"}',
    '[{{#list}}"{{.}}{{^a}}none{{/a}}",{{/list}} {{#toJson}}b{{/toJson}}]',
    `"{{#url}}{{a}}{{#join delimiter='|'}}list{{/join delimiter='|'}}{{/url}}"`,
    '"{{! note }}{{=<% %>=}}<%a%>"',
  ],
  pieces: '{{ }} {{{ }}} # ^ / & ! = > . a b list size url join toJson {{#list}} {{/list}} __proto__ 😀 \ud800'.split(
    ' ',
  ),
};

fuzz('search templates', async function* (random) {
  const client = inProcessClient({ env: FUZZ_ENV });
  for (;;) {
    const params = { a: oddValue(random), b: { c: oddValue(random) }, list: [1, oddValue(random)] };
    yield { client, line: 'POST /_render/template', body: { source: textLike(random, TEMPLATES), params } };
  }
});
