/**
 * Well-typed Painless over the ledger. `#type` in a template stands for any expression of that type.
 * No condition or divisor is a constant, since the reference refuses a script whose outcome it can foresee.
 */

const first = (field, otherwise) => `(doc['${field}'].size() == 0 ? ${otherwise} : doc['${field}'].value)`;

/** What the fast path takes. */
export const ARITHMETIC = {
  leaves: {
    int: ['params.i', 'params.j', '7', '(-3)', '2147483647', "doc['sizes'].size()", "doc['tags'].length"],
    long: [
      "doc['n'].value",
      'doc.n.value',
      '5L',
      '3000000000L',
      'params.l',
      first('rank', '1L'),
      first('serial', '2L'),
    ],
    float: ['1.1f', '((float) params.d)', '((float) doc.n.value)'],
    double: ['params.d', '0.1', '1e3', first('price', '0.5'), first('weights', '2.0'), first('rate', 'params.d')],
    boolean: ["doc['kind'].empty", 'params.b', first('paid', 'params.b'), '(doc.n.value % 3 == 0)'],
  },
  templates: {
    int: [
      '(#int + #int)',
      '(#int - #int)',
      '(#int * #int)',
      '(#int / params.j)',
      '(#int % params.j)',
      '((int) #double)',
      '((int) #long)',
      '(-#int)',
    ],
    long: [
      '(#long + #int)',
      '(#long * #long)',
      '(#int - #long)',
      '(#long / params.j)',
      '(#long % 7)',
      '((long) #double)',
      'Math.round(#double)',
      "(doc['at'].empty ? 0L : doc['at'].value.toInstant().toEpochMilli())",
    ],
    float: ['(#float + #int)', '(#float * #float)', '(#float / 3)', '((float) #double)'],
    double: [
      '(#double + #long)',
      '(#double * #float)',
      '(#int - #double)',
      '(#double / 3)',
      '(#double % 2.5)',
      'Math.floor(#double)',
      'Math.max(#int, #double)',
      'Math.abs(#long)',
      'Math.sqrt(Math.abs(#double))',
      '(#boolean ? #double : #double)',
      '(((#boolean ? 1 : params.d) / 2) + 0.0)',
      '((#boolean ? 1 : 2.0) / 2)',
    ],
    boolean: [
      '(params.i < #long)',
      '(#double >= params.d)',
      '(#int == params.j)',
      '(#float != params.d)',
      '(#boolean && #boolean)',
      '(#boolean || #boolean)',
      '(!#boolean)',
    ],
  },
};

const MORE_LEAVES = {
  int: ['i', 'x', '0x21'],
  long: ['l', 'Long.MAX_VALUE', "Long.parseLong(doc['_id'].value)", 'doc[params.field].value'],
  double: ['d'],
  String: [
    's',
    'params.s',
    "'a,b,,c'",
    '" Reef "',
    first('kind', "'none'"),
    first('address', "''"),
    'params._source.text',
    "doc['_id'].value",
  ],
  List: ['params.numbers', '[3, i, 1]', 'new ArrayList()', 'params._source.sizes'],
  words: ["doc['tags']", 'params._source.tags', "['b', s, 'a']"],
  Map: ["['a': i, 'b': 2]", 'params.map'],
  date: [
    "(doc['at'].empty ? ZonedDateTime.parse('2020-02-29T23:30:00+01:00') : doc['at'].value.plusDays(0))",
    "ZonedDateTime.ofInstant(Instant.ofEpochMilli(params.l), ZoneId.of('Z'))",
  ],
};

const MORE_TEMPLATES = {
  int: [
    '#String.length()',
    '#String.indexOf(#String)',
    '#String.compareTo(#String)',
    '#String.hashCode()',
    '#List.size()',
    '#List.indexOf(#int)',
    '(#int << #int)',
    '(#int >>> 3)',
    '(#int & #int)',
    '(~#int)',
    'Integer.max(#int, #int)',
    "Integer.parseInt('' + #int)",
    '#List.stream().mapToInt(#v -> #v * 2).sum()',
    'total(#List)',
    'steps(#int)',
    'fib(params.j)',
    '#Map.getOrDefault(#String, 4)',
    '((def) (params.absent ?: #int))',
    '((def) (params.map?.absent?.x ?: 1))',
    '#date.getYear()',
    '#date.dayOfYear',
    '#date.getDayOfWeek().getValue()',
    '#date.hour',
    '#date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)',
    '((byte) #int + 0)',
    'parsed(#String)',
    'changed(#int, #double)',
    '#String.splitOnToken(#String).length',
  ],
  long: [
    '(#long >> #int)',
    '(#long >>> 5)',
    '(#long ^ #int)',
    '#words.stream().filter(#v -> #v.length() > 1).count()',
    '#date.toEpochSecond()',
    'ChronoUnit.DAYS.between(#date, #date)',
    'ChronoUnit.MONTHS.between(#date, #date)',
    '#date.until(#date, ChronoUnit.HOURS)',
    'Duration.between(#date, #date).toMinutes()',
  ],
  double: [
    '#List.stream().mapToDouble(#v -> #v).average().orElse(0)',
    "Double.parseDouble('' + #int)",
    'Math.rint(#double)',
    'Math.signum(#long)',
  ],
  boolean: [
    '#String.contains(#String)',
    '#String.startsWith(#String)',
    '(s == #String)',
    '#String.equalsIgnoreCase(#String)',
    '#words.contains(#String)',
    '#List.equals(#List)',
    '(#String =~ /[a-e]{2}|\\d$/)',
    '(#String ==~ /[A-Z].*/i)',
    '#Map.containsKey(#String)',
    '(params.d instanceof Integer)',
    '(x instanceof Number)',
    '#date.isBefore(#date)',
    '#words.stream().anyMatch(#v -> #v.isEmpty())',
  ],
  String: [
    '(#String + #String)',
    '(#String + #int)',
    '(#long + #String)',
    "('' + #int / 8.0)",
    "('' + #boolean + #List)",
    '#String.toUpperCase()',
    '#String.trim()',
    '#String.replace(#String, #String)',
    "('ab' + #String).substring(2)",
    "String.join('|', #words)",
    '/[aeiou]+/.matcher(#String).replaceAll("<$0>")',
    "String.join('-', Arrays.asList(/[ ,]/.split(#String)))",
    '#String.replaceAll(/[a-c]/, #v -> #v.group().toUpperCase())',
    "String.format('%05d %.2f %s', new def[] {#int, params.d, #String})",
    "#words.stream().map(String::toLowerCase).collect(Collectors.joining(','))",
    "('' + #Map.get('a'))",
    'tally(#words)',
    '#date.toString()',
    '#date.toInstant().toString()',
    '#date.getMonth().toString()',
    "#date.format(DateTimeFormatter.ofPattern('yyyy-MM-dd HH:mm'))",
    '#date.format(DateTimeFormatter.ISO_OFFSET_DATE_TIME)',
    '#date.toLocalDate().toString()',
    '(#boolean ? #String : #String)',
  ],
  List: [
    '#List.stream().sorted().collect(Collectors.toList())',
    '#List.stream().distinct().limit(2).collect(Collectors.toList())',
    'without(#List, #int)',
    'descending(#List)',
    '[#int, #int]',
  ],
  words: ['#words.stream().sorted(Comparator.reverseOrder()).collect(Collectors.toList())', '[#String, #String]'],
  Map: ["['k': #int, 'a': #int]"],
  date: [
    '#date.plusMonths(params.i)',
    '#date.minusDays(params.j)',
    '#date.plusHours(params.i)',
    '#date.truncatedTo(ChronoUnit.DAYS)',
    '#date.withDayOfMonth(1)',
    '#date.withZoneSameInstant(ZoneId.of(params.zone))',
  ],
};

const joined = (a, b) =>
  Object.fromEntries(Object.keys({ ...a, ...b }).map((type) => [type, [...(a[type] ?? []), ...(b[type] ?? [])]]));

export const EVERYTHING = {
  leaves: joined(ARITHMETIC.leaves, MORE_LEAVES),
  templates: joined(ARITHMETIC.templates, MORE_TEMPLATES),
  preamble: `
int total(List l) { int t = 0; for (def v : l) { if (v < 0) continue; t += v; } return t; }
int steps(int n) { int c = 0; for (int k = n & 31; k > 1; k = k % 2 == 0 ? k / 2 : 3 * k + 1) { if (++c > 20) break; } return c; }
int fib(int n) { return n < 2 ? 1 : fib(n - 1) + fib(n - 2); }
int parsed(String t) { try { return Integer.parseInt(t); } catch (NumberFormatException e) { return -1; } }
int changed(int n, double by) { def m = ['v': n]; m.v += by; m['v']++; int[] a = new int[2]; a[1] -= m.v; return a[-1]; }
String tally(List words) { Map m = new TreeMap(); for (w in words) { m[w] = m.getOrDefault(w, 0) + 1; } return m.toString(); }
List without(List l, int n) { List c = new ArrayList(l); c.removeIf(v -> v > n); return c; }
List descending(List l) { List c = new ArrayList(l); c.sort((a, b) -> Integer.compare(b, a)); return c; }
int i = params.i; long l = params.l; double d = params.d; String s = params.s; def x = params.j;
`,
};

export function expression(random, language, type, depth) {
  if (depth === 0) return random.pick(language.leaves[type]);
  const template = random.pick(language.templates[type]).replaceAll('#v', `v${depth}`);
  return template.replace(/#(\w+)/g, (_, inner) => expression(random, language, inner, random.integer(0, depth - 1)));
}

export const parameters = (random) => ({
  i: random.integer(-9, 40),
  j: random.pick([-4, 1, 2, 3, 7]),
  l: random.pick([4_000_000_000, 1_616_893_200_000, -5_000_000_001]),
  d: random.pick([0.5, -2.25, 1.005, 31.7]),
  b: random.chance(0.5),
  s: random.pick(['a', 'reef', '12', 'Tide Gale', 'é']),
  field: 'n',
  zone: random.pick(['Europe/Oslo', 'America/New_York', '+05:30']),
  numbers: random.list(0, 5, () => random.integer(-3, 9)),
  map: { a: random.integer(0, 9), reef: 2 },
});
