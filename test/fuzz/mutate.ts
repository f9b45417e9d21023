/** Ways to spoil a valid input a little, so that it gets past the first check and troubles a later one. */

const NUMBERS = [
  0,
  -1,
  1,
  2,
  0.5,
  -0.5,
  255,
  1000,
  65_536,
  2 ** 31 - 1,
  2 ** 31,
  -(2 ** 31),
  2 ** 53,
  1e19,
  1e39,
  1e308,
  -1e308,
  5e-324,
];
const STRINGS = [
  '',
  ' ',
  '*',
  '.',
  'a.',
  '..',
  '_id',
  '_index',
  '_doc',
  '_score',
  '_source',
  '__proto__',
  'constructor',
  'toString',
  'NaN',
  'Infinity',
  '-0',
  '1e999',
  '9223372036854775808',
  '100%',
  '-1d',
  '0s',
  'now',
  '\u0000',
  '\ud800',
  '😀',
  'İ',
  '\\',
  '^',
  'true',
];
const OTHERS = [null, true, false, [], {}, [[]], [null], [{}], { '': {} }, { toString: 1 }];
const CHARACTERS = [...'\\"\'()[]{}<>^$*+?|&~!@#%:;,.-=/ \n\t019azAZé😀\u0000', '\ud83d', '\udc00'];

export const oddValue = (random) => random.pick(random.pick([NUMBERS, NUMBERS, STRINGS, STRINGS, OTHERS]));

/** `pieces` are those of the text's own syntax. */
export function mutateText(random, text, pieces = CHARACTERS) {
  const start = random.integer(0, text.length);
  const end = Math.min(text.length, start + random.skewed([0, 1, 2, 4, 16]));
  const replacement = random.pick([
    () => '',
    () => random.pick(pieces),
    () => random.pick(pieces),
    () => random.pick(CHARACTERS),
    () => String(random.pick(NUMBERS)),
    () => (text.slice(start, end) || random.pick(pieces)).repeat(random.skewed([2, 3, 10, 100, 900, 5000])),
  ])();
  return text.slice(0, start) + replacement + text.slice(random.chance(0.05) ? text.length : end);
}

/** A valid text with a few changes, or pieces of the syntax in any order. */
export function textLike(random, { samples, pieces }) {
  if (random.chance(0.3)) return random.list(1, 8, () => random.pick(pieces)).join('');
  let text = random.pick(samples);
  for (let changes = random.integer(0, 3); changes > 0; changes--)
    text = mutateText(random, text, pieces).slice(0, 40_000);
  return text;
}

const isContainer = (value) => typeof value === 'object' && value !== null;

/** Every `[container, key]` in a JSON value. */
export const placesIn = (value) =>
  isContainer(value) ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]) : [];

/** `donors` are places in other requests, whose keys and values are grafted in. */
export function mutateJson(random, original, donors) {
  const root = { json: structuredClone(original) };
  for (let changes = random.skewed([1, 1, 2, 3]); changes > 0; changes--) {
    const [container, key] = random.pick(placesIn(root));
    const [donor, donorKey] = random.pick(donors);
    const value = container[key];
    const put = (name, json) =>
      Object.defineProperty(container, name, {
        value: structuredClone(json),
        enumerable: true,
        writable: true,
        configurable: true,
      });
    const change = random.pick([
      () => put(key, oddValue(random)),
      () => put(key, typeof value === 'string' ? mutateText(random, value) : random.pick(NUMBERS)),
      () => put(key, typeof value === 'number' ? random.pick(NUMBERS) : donor[donorKey]),
      () => put(key, Array(random.skewed([1, 2, 50])).fill(value)),
      () => (Array.isArray(container) ? container.splice(Number(key), 1) : delete container[key]),
      () => put(Array.isArray(container) ? key : donorKey, donor[donorKey]),
      () => put(Array.isArray(container) ? key : random.pick(STRINGS), value),
    ]);
    change();
    root.json ??= {};
  }
  return root.json;
}
