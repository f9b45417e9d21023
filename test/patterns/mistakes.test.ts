import { expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const { ok, send } = inProcessClient();
const check = (regex, options = {}) => ok('POST /_regex_test', { regex, ...options });
const remark = (position, text) => ({ position, message: expect.stringContaining(text) });

test.for([
  ['(foot|net|)ball', remark(15, 'Write (foot|net)? to'), [remark(10, 'Write (foot|net)? to')]],
  ['[\\w.-]+', remark(7, 'Write \\- for'), [remark(4, 'Write \\- for')]],
  ['[a-z0-9_-]+', remark(7, 'Write \\- for'), [remark(8, 'Write \\- for')]],
  ['[a-\\d]', remark(3, 'Write \\- for'), []],
  ['[z-a]', remark(1, 'Write a-z'), []],
  ['ball\\', remark(5, 'Write \\\\ for a backslash'), []],
  ['\\bball', remark(0, 'The grep syntax has it'), []],
  ['C:\\Users', remark(2, 'Write \\\\ for a backslash'), []],
  ['C:\\users', remark(2, 'Write \\\\ for a backslash'), []],
  ['ball{,3}', remark(5, 'Write {0,3}'), []],
  ['ball{3,1}', remark(4, 'Write {1,3}'), []],
  ['f{x}', remark(2, 'Write \\{ for'), []],
  ['a|', remark(2, "Remove the last '|'"), []],
  ['a)', remark(1, 'Write \\) for'), []],
  ['(a(b)c', remark(6, "Add the ')', or write \\("), [remark(0, "'(' is never closed")]],
  ['x[ab', remark(4, "Add the ']'"), [remark(1, "'[' is never closed")]],
])('the error in %s says how to mend it', async ([regex, error, warnings]) => {
  expect(await check(regex)).toEqual({ valid: false, error, warnings });
});

test.for([
  ['[+-]?[0-9]+', 2, '\\-'],
  ['[\\w.-]+\\@[a-z]+', 4, '\\-'],
  ['foot||net', 5, "spare '|'"],
  ['(|a)', 1, "spare '|'"],
  ['*ball', 0, '.* for any text'],
  ['+44', 0, '\\+'],
  ['a|?b', 2, '\\?'],
  ['{2}a', 0, '\\{'],
  [')a', 0, '\\)'],
])("%s keeps Lucene's reading, with a warning", async ([regex, position, text]) => {
  expect(await check(regex)).toMatchObject({ valid: true, warnings: [remark(position, text)] });
});

test.for(['[+\\-]?[0-9]+', '[-+]', 'a()b', '(a|b)?', '\\*\\+', '[*+?|)]', '{a'])('%s has no warning', async (regex) => {
  expect(await check(regex)).toMatchObject({ valid: true, warnings: [] });
});

test.for([
  ['Println(', "Add the ')', or write \\("],
  ['*.go', '.* for any text'],
  ['(a)\\1', 'Write the group again'],
  ['[[:nope:]]', 'alpha'],
])("so does grep's error in %s", async ([regex, remedy]) => {
  expect((await check(regex, { syntax: 'grep' })).error.message).toContain(remedy);
});

test("a query's error has the remedy too, and names the bracket", async () => {
  await ok('PUT /words/_doc/1', { word: 'ball' });
  const reason = async (word) => (await send('POST /words/_search', { query: { regexp: { word } } })).text;
  expect(await reason('(foot|net|)ball')).toContain('Write (foot|net)? to');
  expect(await reason('x(a(b)c')).toContain('what opens at position 1');
});

test('a pattern that is too complex is said to be refused', async () => {
  expect((await check('(a|b)*a(a|b){20}')).grams).toMatchObject({ accelerated: false, refused: true });
  expect((await check('a.b')).grams.refused).toBeUndefined();
});

test('keep_groups keeps them apart', async () => {
  const strings = (...all) => ({ concatenation: all.map((string) => ({ string })) });
  expect((await check('a(foot)(ball)bc', { keep_groups: true })).parse_tree).toEqual(
    strings('a', 'foot', 'ball', 'bc'),
  );
  expect((await check('a(foot)(ball)bc')).parse_tree).toEqual({ string: 'afootballbc' });
});
