// The runs of `npm run bench`, in order, each with the targets of its result. Later runs reuse the indexes of earlier ones.

const atMost = (name, limit, figureOf) => ({
  name,
  limit,
  figureOf,
  isMet: (figure) => figure <= limit,
  bound: 'at most',
});
const atLeast = (name, limit, figureOf) => ({
  name,
  limit,
  figureOf,
  isMet: (figure) => figure >= limit,
  bound: 'at least',
});

/** `needs` is the corpus that it runs on, if any. */
const run = (needs, command, ...targets) => ({ needs, command, targets });

const worstClass = (pattern) => (result) =>
  Math.max(...Object.entries(result.classes).flatMap(([name, ratio]) => (pattern.test(name) ? ratio : [])));

const size = atMost('size ratio', 0.8, (result) => result.size);
const searchRatio = (limit) => atMost('search ratio', limit, (result) => result.search);
const ratio = (limit) => atMost('ratio', limit, (result) => result.ratio);
const meanReads = (limit) => atMost('mean reads', limit, (result) => result.meanReads);

const relevance = (clean, others) => [
  atLeast('clean', clean, ({ skerry }) => skerry.clean),
  atLeast('prefix', others, ({ skerry }) => skerry.prefix),
  atLeast('typo', others, ({ skerry }) => skerry.typo),
  atMost('empty', 0.01, ({ skerry }) => skerry.empty),
  atLeast("the least of any class's lead over Pagefind", -0.03, (result) => result.leastLead),
];

export const SUITE = [
  run('dictionary', 'race dictionary', size, searchRatio(0.68)),
  run('dictionary', 'throughput dictionary'),
  run('dictionary', 'live dictionary', ratio(3), meanReads(1.5)),
  run(
    'dictionary',
    'budget dictionary --budgets 10 --only ordinary --queries 30',
    atMost('99th percentile, ms', 20, ([result]) => result.warm.p99),
    atMost("an isolate's first, ms", 30, ([result]) => result.new.max),
  ),
  run('dictionary', 'tenants', ratio(1.3)),
  run('dictionary', 'faults dictionary --queries 25'),
  run('dictionary', 'cron dictionary'),
  run(
    'dictionary',
    'unit-costs',
    atMost('the factor by which any is off', 3, (result) => result.mostOff),
  ),

  run('code', 'race code', size, searchRatio(0.41)),
  run('code', 'throughput code'),
  run('code', 'live code'),
  run('code', 'cron code'),
  run(
    'code',
    'cold code --reuse',
    atMost('waves', 4, ({ search }) => search.first.waves),
  ),
  run(
    'code',
    'symbols',
    atLeast('first', 0.92, (result) => result.first),
  ),
  run('code', 'code-query', ratio(2)),
  run(
    'code',
    'ripgrep',
    atMost('times as long as starting Node', 2, (result) => result.timesNode),
    atLeast('speed-up by grams', 10, (result) => result.leastSpeedUp),
  ),

  run(
    undefined,
    'relevance python',
    ...relevance(0.87, 0.78),
    atMost('median CPU, ms', 10, ({ cpuMs }) => cpuMs.p50),
  ),
  run(undefined, 'relevance postgres', ...relevance(0.8, 0.73)),
  run(undefined, 'relevance django'),
  run(undefined, 'dashboards', ratio(1), atMost('worst class', 2.5, worstClass(/./))),
  run(
    undefined,
    'fuzz',
    atMost('longest, ms', 600, (result) => result.maxMs),
    atMost('reachable, MB', 100, (result) => result.reachableMb),
  ),
  run(
    undefined,
    'trickle',
    atMost("a write's 95th percentile, ms", 2500, ({ writeMs }) => writeMs.p95),
    atMost("a search's 95th percentile, ms", 300, ({ searchMs }) => searchMs.p95),
    atMost('PUTs a second', 5, (result) => result.putsASecond),
    atMost('segments', 12, (result) => result.segments),
  ),
  run(undefined, 'trickle --rate 20 --servers 4'),
  run(undefined, 'trickle --rate 400 --servers 4 --writer --seconds 15'),

  run(
    'kernel',
    'race kernel',
    size,
    searchRatio(0.85),
    atMost('worst class', 1.3, worstClass(/^(?!grep)/)),
    atMost('regex ratio', 0.3, (result) => result.grep),
  ),
  run('kernel', 'throughput kernel'),
  run(
    'kernel',
    'live kernel',
    atMost('waves', 2, (result) => result.waves),
    atMost('95th percentile, ms', 500, (result) => result.p95),
    meanReads(12),
  ),
  run(
    'kernel',
    'cold kernel --reuse',
    atMost('waves of the worst class', 12, ({ search, grep }) => Math.max(search.worstWaves, grep.worstWaves)),
  ),
  run('kernel', 'live kernel --reuse --searchers 1', ratio(2), meanReads(1)),
  run(
    'kernel',
    'scan kernel --reuse',
    atLeast('speed-up', 1.5, (result) => result.speedUp),
  ),
  run('kernel', 'live kernel --copies 8 --searchers 8', ratio(16), meanReads(3)),
  run('kernel', 'growth'),
  run(
    'kernel',
    'budget kernel --budgets 10 --queries 4',
    atMost('99th percentile, ms', 20, ([{ warm }]) => warm.p99),
  ),
  run(
    'kernel',
    'budget kernel --budgets 100 --queries 2',
    atMost('99th percentile, ms', 200, ([{ warm }]) => warm.p99),
  ),
  run(
    'kernel',
    'load kernel',
    atMost('with garbage, MB', 110, (result) => result.withGarbageMb),
  ),
];
