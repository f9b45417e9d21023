import { expect, test } from 'vitest';
import { parseJson, stringifyJson } from '../../base/json.ts';
import { UNMETERED } from '../../base/meter.ts';
import { compileUpdateScript } from '../../src/script/update-script.ts';

const run = (script, _source = {}, meter = UNMETERED) => compileUpdateScript(script)({ _source }, meter)._source;

test('untouched numbers keep their spelling, and the argument is left alone', () => {
  const text = '{"a":1.50,"b":[1e3,-0,9007199254740993,18446744073709551615],"n":9007199254740993}';
  const source = parseJson(text);
  const changed = run('ctx._source.n++; ctx._source.b.add(4 / 2.0)', source);
  expect(stringifyJson(changed)).toBe(
    '{"a":1.50,"b":[1e3,-0,9007199254740993,18446744073709551615,2.0],"n":9007199254740994}',
  );
  expect(stringifyJson(source)).toBe(text);
});

test('a negative duration counts its minutes from whole seconds, as Java does', () => {
  const script = 'def d = Duration.ofMillis(-59500); ctx._source.all = [d.toMinutes(), d.getSeconds(), d.toMillis()]';
  expect(run(script).all).toEqual([-1, -60, -59500]);
});

test('setLength cuts a StringBuilder, or fills it with NUL', () => {
  const script = "def b = new StringBuilder('abc'); b.setLength(1); b.setLength(3); ctx._source.text = b.toString()";
  expect(run(script).text).toBe('a\0\0');
  expect(() => run('new StringBuilder().setLength(2000000000)')).toThrow('allocates more than');
});

test.for([
  ['2020-02-29T23:30:00+01:00', '2021-03-01T01:00:00Z', 11],
  ['2021-03-01T01:00:00Z', '2020-01-31T23:30:00+01:00', -13],
  ['2020-01-31T01:00:00Z', '2020-03-01T01:00:00Z', 1],
])('from %s to %s, Java counts %i months', ([from, to, months]) => {
  const script = `ctx._source.n = ChronoUnit.MONTHS.between(ZonedDateTime.parse('${from}'), ZonedDateTime.parse('${to}'))`;
  expect(run(script).n).toBe(months);
});

test('each document gets its own params', () => {
  const update = compileUpdateScript({ source: 'params.l.add(1); ctx.l = params.l', params: { l: [] } });
  expect([update({}, UNMETERED), update({}, UNMETERED)]).toEqual([{ l: [1] }, { l: [1] }]);
});

test('a large document does not count as what the script allocates', () => {
  const source = { text: 'a'.repeat(10e6), list: Array(40_000).fill({ a: 1 }) };
  expect(run('ctx._source.n = 1', source).list).toHaveLength(40_000);
  expect(() => run('ctx._source.n = 1', { list: Array(400_000).fill({}) })).toThrow('allocates more than');
});

test.for([
  ['1 +', 'Expected a value'],
  ["'a", 'never closed'],
  ['File f = null', 'The type [File] is unknown'],
  ['System.exit(1)', '[System.exit] with 1 arguments is unknown'],
  ['int a = 1; int a = 2', 'already defined'],
  ['int a = 1; [1].forEach(v -> a++)', 'A lambda cannot change'],
  ['break', 'outside a loop'],
  ['ctx.a == 1; ctx.b = 2', 'value is not used'],
  ['ctx.a = /(/', 'pattern'],
  [`ctx.a = 1${'+1'.repeat(2000)}`, 'more than 1024 operations'],
  [`ctx${'.a'.repeat(2000)}`, 'more than 1024 operations'],
  ['if (true) '.repeat(200), 'more than 100 levels'],
  [';'.repeat(10_001), 'more than 10000 tokens'],
])('%# does not compile', ([source, reason]) => {
  expect(() => compileUpdateScript(source)).toThrow(
    expect.objectContaining({ type: 'script_exception', message: expect.stringContaining(reason) }),
  );
});

const BIG = "String s = 'a'; for (int i = 0; i < 20; i++) s += s;";
const SHARED = 'def l = [1]; for (int i = 0; i < 60; i++) l = [l, l];';

test.for([
  ['while (true) { try { while (true) {} } catch (Exception e) {} }', 'loops more than'],
  ['int f(int n) { return f(n + 1); } f(0)', 'too deeply'],
  ['def l = []; l.add(v -> l[0].apply(v)); l[0].apply(1)', 'too deeply'],
  ['def c = Comparator.naturalOrder(); for (int i = 0; i < 9999; i++) c = c.reversed(); c.compare(1, 2)', 'too deeply'],
  ["String s = 'a'; while (true) s += s;", 'allocates more than'],
  ['def l = [1]; while (true) l.addAll(l);', 'allocates more than'],
  ['def a = new int[100000][100000]', 'allocates more than'],
  ['IntStream.range(0, 2000000000)', 'allocates more than'],
  ['def o = 1; while (true) o = Optional.of(o);', 'allocates more than'],
  [`${BIG} s.replace('a', s)`, 'allocates more than'],
  [`${BIG} /.*/.matcher(s).replaceAll('${'$0'.repeat(500)}')`, 'allocates more than'],
  [`${BIG} ctx.l = []; for (int i = 0; i < 999; i++) ctx.l.add(s);`, 'allocates more than'],
  [`${SHARED} ctx.l = l`, 'allocates more than'],
  [`${SHARED} l.toString()`, 'allocates more than'],
  [`${SHARED} new HashSet([l])`, 'allocates more than'],
  [`${BIG} while (true) s.contains('b');`, 'more than a second'],
  ['ctx.a = ctx', 'holds itself'],
  ['def l = [1, 2, 3]; for (v in l) l.add(v);', 'changed in a loop'],
  ['[1, 2].subList(0, 1).clear()', 'cannot be changed'],
  ['ctx.f = v -> v', 'cannot be written as JSON'],
])('%s is stopped', ([source, reason]) => {
  expect(() => run(source)).toThrow(
    expect.objectContaining({ type: 'script_exception', message: expect.stringContaining(reason) }),
  );
});

test('work goes to the meter, whose refusal a script cannot catch', () => {
  const spentOn = (n) => {
    let spent = 0;
    run({ source: 'for (int i = 0; i < params.n; i++) {}', params: { n } }, {}, { spend: (nanos) => (spent += nanos) });
    return spent;
  };
  expect(spentOn(10_000)).toBeGreaterThan(50 * spentOn(100));
  let left = 1e5;
  const meter = {
    spend(nanos) {
      left -= nanos;
      if (left < 0) throw new Error('spent');
    },
  };
  expect(() => run('try { while (true) {} } catch (Exception e) {}', {}, meter)).toThrow('spent');
});

test.for([
  "''.constructor",
  '[].__proto__',
  '(v -> v).call',
  "ctx.constructor('')",
  "'a'.valueOf()",
  '[1].push(2)',
  'Math.constructor',
])('%s does not reach the host', (source) => expect(() => run(source)).toThrow('not supported by Skerry'));

test("the names of JavaScript's members are keys like any other", () => {
  const changed = run("ctx._source.__proto__ = ['polluted': ctx._source.constructor]");
  expect(stringifyJson(changed)).toBe('{"__proto__":{"polluted":null}}');
  expect({}).not.toHaveProperty('polluted');
});
