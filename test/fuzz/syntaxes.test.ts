/** The small languages inside a request. */
import { fuzz } from './fuzz.ts';
import { oddValue, textLike } from './mutate.ts';
import { sampleIndex } from './sample-index.ts';

const words = (text) => text.split(/\s+/);
const query = (clause, rest = {}) => ['POST /sample/_search', { query: clause, size: 2, ...rest }];

/** `uses(random)` lists the requests that take the syntax, as functions that return `[line, body]`. */
function fuzzSyntax(name, uses) {
  fuzz(name, async function* (random) {
    const client = await sampleIndex();
    for (const choices = uses(random); ; ) {
      const [line, body] = random.pick(choices)();
      yield { client, line, body };
    }
  });
}

const PATTERNS = {
  samples:
    words(String.raw`harbou?r t[a-z]{2,4}s? (sea|ship)+.*light ~(a.*)&.{3} <1-42> "a b"|@#? [^\]a-f\d]+ ^the\s\w+$
    \bfog(?:horn)?\b (?i)CAFÉ [[:alpha:]]+?\x41 \p{L}\u00e9 ((a|b)*c){2,} (a*)*b .*(ti|de).{0,9}e`),
  pieces:
    words(String.raw`( ) (?: (?i) (?= (?<n> [ [^ ] [:digit:] - { } {2} {0,} {3,1} {999} , * + ? | . ~ & @ # < > <01-99> " ^ $
    \ \d \W \b \B \1 \p{Lu} \P{ \x{110000} \u \Q \E \n a sea ß İ 😀`),
};

fuzzSyntax('regular expressions', (random) => {
  const pattern = () => textLike(random, PATTERNS);
  const dialect = () =>
    random.options(0.5, {
      syntax: ['lucene', 'grep'],
      case_sensitive: [true, false],
      anchors: ['none', 'value', 'line'],
    });
  const field = () => random.pick(['body', 'tag', 'code.grep']);
  return [
    () =>
      query({
        regexp: {
          [field()]: { value: pattern(), ...random.options(0.3, { case_insensitive: [true], flags: ['NONE'] }) },
        },
      }),
    () => query({ wildcard: { [field()]: pattern() } }),
    () =>
      query(
        { source_regex: { field: 'code', ngram_field: 'code.grep', regex: pattern(), ...dialect() } },
        { matching_lines: true },
      ),
    () =>
      query(
        { source_regex: { field: 'title', regex: pattern(), ...dialect() } },
        { highlight: { fields: { title: {} } } },
      ),
    () => ['POST /_regex_test', { regex: pattern(), value: 'the sea light', ...dialect() }],
    () => [
      'POST /_analyze',
      { tokenizer: { type: 'pattern', pattern: pattern() }, text: 'the old harbour aaaaaaaaaaaa' },
    ],
    () => ['POST /sample/_search', { size: 0, aggs: { a: { terms: { field: 'tag', include: pattern() } } } }],
  ];
});

const QUERY_STRINGS = {
  samples: [
    'title:(tide OR "old boat"~2)^3 AND NOT tag:red',
    '+sea -ship~1 light* | (fog + "distress call")',
    'count:[1 TO 3} price:>=2.5 day:{2020-01-05 TO now/d]',
    String.raw`body.\*:/har.*r/ _exists_:open ha?bour\:x`,
    'address:"10.0.0.0/24" *:* span:[* TO 5] || !open:true',
  ],
  pieces: [
    ' ',
    ' AND ',
    ' OR ',
    ' NOT ',
    ' TO ',
    ...words(
      String.raw`( ) [ ] { } " / \ \u12 + - ! && || | * ? ~ ~2 ~0.5 ^ ^2 : < >= title: count: day: crew.age: _exists_: _id: tide 7 now`,
    ),
  ],
};

fuzzSyntax('query strings', (random) => {
  const options = () => ({
    query: textLike(random, QUERY_STRINGS),
    ...random.options(0.25, {
      fields: [['title^2', 'body.syn'], ['*'], ['count', 'tag']],
      default_operator: ['and'],
      lenient: [true],
      analyze_wildcard: [true],
      minimum_should_match: () => textLike(random, { samples: ['2', '-25%', '2<75% 9<-3'], pieces: words('< % - 3') }),
    }),
  });
  return [
    () => query({ query_string: options() }),
    () => query({ query_string: options() }, { highlight: { fields: { title: {} } }, explain: true }),
    () => query({ simple_query_string: options() }),
  ];
});

const SCRIPTS = {
  samples: [
    "_score * Math.log(2 + doc['serial'].value)",
    "doc['count'].size() == 0 ? params.a : doc['count'].value / 2 % 3",
    "return Math.max(1, (double) doc['serial'].value - 0x1F) * 1e-2f;",
    "doc['price'].empty || !(params['a'] >= 2L && true) ? 1 : saturation(doc['price'].value, 3)",
    'Math.min(params.num_terms, Math.pow(Math.E, -params.list[0]))',
  ],
  pieces: [
    ' ',
    ...words(`( ) [ ] ? : . , ; + - * / % ! == <= && || << ' " /* // return (int) (long) doc doc['tag'] doc['day'] doc['sizes'] .value .length
    .size() params .a .constructor ['__proto__'] _score Math. Math.abs( sigmoid( null true 0 1.5 9223372036854775807L`),
  ],
};

fuzzSyntax('scripts', (random) => {
  const script = () => ({
    source: textLike(random, SCRIPTS),
    params: { a: random.chance(0.7) ? 2 : oddValue(random), list: [1] },
  });
  return [
    () => query({ script_score: { query: { match: { title: 'the' } }, script: script() } }),
    () => query({ function_score: { script_score: { script: script() } } }, { explain: true }),
    () => query({ terms_set: { tag: { terms: ['red', 'blue'], minimum_should_match_script: script() } } }),
  ];
});

const DATES = {
  samples: [
    ...words(
      '2020-01-31T23:59:59.999+01:00 2020-02-29||+1M/w now-1y/d 1577836800000 2020-W05-3 20200131 -0001-01-01 2020 1.5e9',
    ),
    '31 Jan 2020 11:59 PM',
  ],
  pieces: words('now || / + - T Z : . 0 00 13 60 366 2020 99999 999999999999 y M w d h m s W +18:00 Europe/Oslo'),
};
const FORMATS = {
  samples: [
    "yyyy-MM-dd'T'HH:mm:ss[.SSS]XXX",
    'dd MMM uuuu hh:mm a',
    ...words("strict_date_optional_time||epoch_millis epoch_second basic_date YYYY-'W'ww-e yyyy"),
  ],
  pieces: words("|| ' [ ] y yyyy u Y M MMMM d D E EEEE e w H k K h a m s S n N A X Z z VV G Q p { #"),
};
const ZONES = {
  samples: words('UTC +05:30 -08 Europe/Oslo Australia/Lord_Howe GMT+2'),
  pieces: words('+ - : / 00 18 99 Z UTC Etc'),
};
const INTERVALS = { samples: words('1d 12h month 1q 1y 90m +6h'), pieces: words('0 1 . - ms s d w M nanos') };

fuzzSyntax('dates', (random) => {
  const [date, format, zone, interval] = [DATES, FORMATS, ZONES, INTERVALS].map(
    (syntax) => () => textLike(random, syntax),
  );
  const styled = () => random.options(0.4, { format, time_zone: zone });
  const aggregate = (a) => ['POST /sample/_search', { size: 0, aggs: { a } }];
  const histogram = () => ({
    field: 'day',
    [random.pick(['calendar_interval', 'fixed_interval'])]: interval(),
    ...styled(),
    ...random.options(0.2, { offset: interval, missing: date, extended_bounds: () => ({ min: date(), max: date() }) }),
  });
  return [
    () => query({ range: { day: { [random.pick(['gt', 'gte', 'lt', 'lte'])]: date(), ...styled() } } }),
    () => query({ term: { day: date() } }, { docvalue_fields: [{ field: 'day', format: format() }] }),
    () =>
      query(
        { match_all: {} },
        { sort: [{ day: { format: format() } }], ...random.options(0.5, { search_after: () => [date()] }) },
      ),
    () => query({ function_score: { gauss: { day: { origin: date(), scale: interval() } } } }),
    () => aggregate({ date_range: { field: 'day', ranges: [{ from: date() }], ...styled() } }),
    () => aggregate({ date_histogram: histogram() }),
  ];
});
