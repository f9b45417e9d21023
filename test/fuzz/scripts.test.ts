/** Whole scripts, with a few tokens changed, so that most get past the parser and fail in the interpreter or not at all. */
import { ledger } from '../../scripts/differential/results/ledger.js';
import { EVERYTHING, expression, parameters } from '../../scripts/differential/scripts/expressions.js';
import { inProcessClient } from '../support/client.ts';
import { FUZZ_ENV, fuzz } from './fuzz.ts';

const PIECES =
  String.raw`( ) [ ] { } ; , . ?. ?: ? : :: -> = += ++ - / ' " \ /* // /a(/ /(a*)*b/ if else for while do in break return try catch
  throw new instanceof def int null true (char) (String) int[] 0 -1 2147483647 9223372036854775807L 1e308 Double.NaN [:] [] '' doc params ctx
  _value constructor __proto__ this::fib Math::max`.split(/\s+/);

const tokensOf = (source) => source.match(/'[^']*'|\w+|\S/g);

function mutated(random, source) {
  let text = source;
  for (let changes = random.integer(0, 2); changes > 0; changes--) {
    const old = random.pick(tokensOf(text));
    const operand = () => expression(random, EVERYTHING, random.pick(Object.keys(EVERYTHING.leaves)), 0);
    const fresh = random.pick([() => random.pick(PIECES), () => `${old} ${random.pick(PIECES)}`, operand])();
    const at = Math.max(text.indexOf(old, random.integer(0, text.length)), text.indexOf(old));
    text = text.slice(0, at) + fresh + text.slice(at + old.length);
  }
  return text;
}

/** Any operand in any place, whatever its type. */
function mistyped(random) {
  const types = Object.keys(EVERYTHING.templates);
  const template = random.pick(EVERYTHING.templates[random.pick(types)]).replaceAll('#v', 'v');
  return template.replace(/#\w+/g, () =>
    random.chance(0.3) ? `(${random.pick(PIECES.slice(-18))})` : expression(random, EVERYTHING, random.pick(types), 0),
  );
}

fuzz('the statements and library of scripts', async function* (random) {
  const client = inProcessClient({ env: FUZZ_ENV });
  await client.ok('PUT /ledger', ledger.definition);
  await client.ok(
    'POST /ledger/_bulk',
    [0, 1, 2, 3].flatMap((n) => [{ index: { _id: `${n}` } }, ledger.makeDocument(random, n)]),
  );
  const search = (body) => ({ client, line: 'POST /ledger/_search', body });
  for (;;) {
    const type = random.pick(Object.keys(EVERYTHING.templates));
    const value = random.chance(0.4) ? mistyped(random) : mutated(random, expression(random, EVERYTHING, type, 2));
    const preamble = random.chance(0.2) ? mutated(random, EVERYTHING.preamble) : EVERYTHING.preamble;
    const scriptOf = (last) => ({ source: preamble + last, params: parameters(random) });
    const script = scriptOf(value);
    yield random.pick([
      () => search({ script_fields: { x: { script } } }),
      () => search({ script_fields: { x: { script } } }),
      () => search({ sort: { _script: { type: random.pick(['number', 'string']), script } } }),
      () =>
        search({
          aggs: {
            a: {
              [random.pick(['terms', 'stats', 'cardinality'])]: {
                script,
                ...random.options(0.3, { field: ['tags', 'at'] }),
              },
            },
          },
        }),
      () =>
        search({
          runtime_mappings: {
            r: { type: random.pick(['keyword', 'long', 'date', 'ip']), script: scriptOf(`emit(${value})`) },
          },
          sort: 'r',
          fields: ['r'],
        }),
      () => ({
        client,
        line: 'POST /ledger/_update/0',
        body: { script: scriptOf(`def doc = [:]; ctx.x = ${value}; ctx.op = 'noop'`) },
      }),
    ])();
  }
});
