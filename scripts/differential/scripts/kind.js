/**
 * Scripts wherever a search takes one. The reference compiles only 75 scripts of a kind in five minutes, so a seed
 * has a few of each kind. Each has many branches, and a request picks one by its `params`.
 */
import { Random } from '../random.js';
import { compare } from '../results/compare.js';
import { filter, ledger } from '../results/ledger.js';
import { ARITHMETIC, EVERYTHING, expression, parameters } from './expressions.js';

const BRANCHES = 25;
const NUMBERS = ['int', 'long', 'float', 'double'];

/** By use: how many scripts a seed has, what they give, and how that is made fit for the use. */
const USES = {
  field: { scripts: 24, types: [...NUMBERS, 'boolean', 'String', 'String', 'List', 'words', 'date'] },
  score: { scripts: 4, types: NUMBERS, wrap: (value) => `Math.abs(${value} % 1000) + _score` },
  filter: { scripts: 4, types: ['boolean'] },
  // A larger double is spelled without an exponent by Skerry, and would be compared as a long.
  numberSort: { scripts: 4, types: NUMBERS, wrap: (value) => `${value} % 1e15` },
  stringSort: { scripts: 2, types: ['String'] },
  metric: { scripts: 4, types: NUMBERS, wrap: (value) => `${value} % 1000` },
  key: { scripts: 3, types: ['int', 'long', 'boolean', 'String', 'words', 'List'] },
  // The reference's `composite` counts a document again for each repeat of a value, so these give only one.
  singleKey: { scripts: 2, types: ['int', 'long', 'boolean', 'String'] },
};

function sourceOf(seed, use, number) {
  const { types, wrap = (value) => value } = USES[use];
  const random = new Random(seed, -1 - number - 100 * Object.keys(USES).indexOf(use));
  const isArithmetic = number % 2 === 0 && types.every((type) => type in ARITHMETIC.leaves);
  const language = isArithmetic ? ARITHMETIC : EVERYTHING;
  // The reference gives a filter no source.
  const draw = () => {
    const value = expression(random, language, random.pick(types), random.integer(1, 3));
    return use === 'filter' && value.includes('_source') ? draw() : wrap(value);
  };
  const branches = Array.from({ length: BRANCHES }, (_, at) => `if (params.branch == ${at}) return ${draw()};\n`);
  // Without spaces it is not shrunk, which would take a compilation for each attempt.
  const source = `${language.preamble ?? ''}${branches.join('')}return ${draw()};`;
  return source.replace(/'[^']*'|"[^"]*"|\[ ,\]| /g, (part) => (part === ' ' ? '\t' : part.replaceAll(' ', '_')));
}

const sources = new Map();

function script(random, seed, use) {
  const number = random.integer(0, USES[use].scripts - 1);
  const key = `${seed} ${use} ${number}`;
  if (!sources.has(key)) sources.set(key, sourceOf(seed, use, number));
  return { source: sources.get(key), params: { branch: random.integer(0, BRANCHES), ...parameters(random) } };
}

const WINDOW_FUNCTIONS = [
  'max(values)',
  'min(values)',
  'sum(values)',
  'unweightedAvg(values)',
  'linearWeightedAvg(values)',
  'ewma(values,0.3)',
  'holt(values,0.3,0.1)',
  'stdDev(values,MovingFunctions.unweightedAvg(values))',
  'holtWinters(values,0.3,0.1,0.1,2,false)',
  'holtWinters(values,0.3,0.1,0.1,1,true)',
];

function pipeline(random) {
  const gaps = random.options(0.5, { gap_policy: ['skip', 'insert_zeros'] });
  const paths = { buckets_path: { m: 'm', c: '_count' }, ...gaps };
  const windowed = random.pick(WINDOW_FUNCTIONS);
  const guard = windowed.startsWith('holtW') ? 'values.length<4?0:' : '';
  return random.pick([
    {
      moving_fn: {
        buckets_path: 'm',
        window: random.integer(1, 6),
        shift: random.integer(-1, 3),
        script: `${guard}MovingFunctions.${windowed}`,
        ...gaps,
      },
    },
    {
      bucket_script: {
        ...paths,
        script: 'if(params.c>2){return\tnull}double\tt=0;for(v\tin[params.m,params.c]){t+=v}t/2',
      },
    },
    { bucket_selector: { ...paths, script: '[params.m,params.c].stream().anyMatch(v->v>3)' } },
  ]);
}

function aggregation(random, of) {
  const order = () => random.pick([{ _key: 'asc' }, { _key: 'desc' }, { _count: 'desc' }]);
  const choice = () => ({ size: random.integer(1, 8), shard_size: 1000, order: order() });
  const numeric = () => ({
    field: random.pick(['rank', 'sizes', 'price']),
    script: random.pick(['_value/4', '_value*doc.n.value']),
    ...random.options(0.3, { missing: [3] }),
  });
  return random.pick([
    () => ({ [random.pick(['sum', 'min', 'max', 'stats'])]: { script: of('metric') } }),
    () => ({ histogram: { script: of('metric'), interval: 50, min_doc_count: 1 } }),
    () => ({
      terms: { script: of('key'), ...choice(), ...random.options(0.2, { exclude: ['[a-c].*'], missing: ['none'] }) },
      aggs: { s: { sum: { script: of('metric') } } },
    }),
    () => ({ [random.pick(['cardinality', 'value_count'])]: { script: of('key') } }),
    () => ({
      composite: {
        size: 4,
        sources: [{ k: { terms: { script: of('singleKey'), order: random.pick(['asc', 'desc']) } } }],
        ...random.options(0.5, { after: [{ k: '1' }, { k: 'b' }] }),
      },
    }),
    () => ({ terms: { field: 'tags', script: random.pick(["'x'+_value", '_value.length()']), ...choice() } }),
    () => ({ stats: numeric() }),
    () => ({
      histogram: { field: 'rank', interval: 2 },
      aggs: { m: { avg: { field: 'price' } }, p: pipeline(random) },
    }),
  ])();
}

function generate(random, seed) {
  const of = (use) => script(random, seed, use);
  const page = { _source: false, size: 6, query: { bool: { filter: filter(random) } } };
  const direction = () => random.pick(['asc', 'desc']);
  const fields = () => ({
    ...page,
    sort: [{ n: direction() }],
    script_fields: { a: { script: of('field') }, b: { script: of('field') } },
  });
  const aggregations = () => ({ ...page, size: 0, aggs: { a: aggregation(random, of) } });
  const sorted = (type, after) => ({
    ...page,
    sort: [{ _script: { type, script: of(`${type}Sort`), order: direction() } }, 'n'],
    ...random.options(0.3, { search_after: [[after, 5]] }),
  });
  return random.pick([
    fields,
    fields,
    fields,
    aggregations,
    aggregations,
    () => ({ ...page, query: { script_score: { query: { match_all: {} }, script: of('score') } } }),
    // The reference would run it on nested objects too.
    () => ({
      ...page,
      sort: ['n'],
      query: { bool: { filter: [{ exists: { field: 'n' } }, { script: { script: of('filter') } }] } },
    }),
    () => sorted('number', 2),
    () => sorted('string', '9'),
  ])();
}

export const scripts = { corpus: ledger, generate, compare };
