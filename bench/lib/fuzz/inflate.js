// Ways to make one part of a valid request large. Each gets the characters that it may add, and keeps about to that.
import { list, WORDS } from './index.js';

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const timesIn = (room, piece) => Math.max(1, Math.floor(room / Buffer.byteLength(JSON.stringify(piece))));

/** Every `[container, key]` in a value. */
export const placesIn = (value) =>
  typeof value === 'object' && value !== null
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

const FILLERS = ['a', 'a', '*', '*a', '**.', '.', 'a.', '?', '0', '9', ' ', 'é', '東', '\u0001', '"', '\\', '(', '+1d'];
const SEPARATORS = ['', ' ', ' ', ',', ',', '.', '|', '||', ' + ', ' OR ', '\n'];
const NUMBERS = [
  0,
  1e-9,
  0.001,
  0.02,
  0.3,
  64,
  100,
  100,
  999,
  1000,
  5000,
  9990,
  65_535,
  1e6,
  2 ** 31 - 1,
  2 ** 53,
  1e308,
  -1e9,
];
const word = (at) => WORDS[at % WORDS.length] + (at < WORDS.length ? '' : at);

function longerText(random, text, room) {
  const filled = (piece) => piece.repeat(timesIn(room, piece));
  const separator = random.pick(SEPARATORS);
  const start = random.integer(0, text.length);
  const end = Math.min(text.length, start + random.integer(1, 6));
  const depth = Math.floor(room / 2);
  return random.pick([
    () => text + filled(random.pick(FILLERS)),
    () => filled(random.pick(FILLERS)) + text,
    () => text.slice(0, start) + filled(text.slice(start, end) || 'a') + text.slice(start),
    () => filled(text + separator) + text,
    () => list(timesIn(room, `${text}${separator}0000`), (at) => (at === 0 ? text : text + at)).join(separator),
    () => [text, ...list(Math.ceil(room / 14), word)].join(separator),
    () => '('.repeat(depth) + text + ')'.repeat(depth),
    () => text.replace(/\d+/g, (digits) => (random.chance(0.5) ? random.pick(NUMBERS) : digits)),
  ])();
}

/** Gives a function from a number to a like value, which differs in one place or not at all. */
function variantsOf(random, value) {
  const root = { value: structuredClone(value) };
  const leaves = placesIn(root).filter(([container, key]) => ['string', 'number'].includes(typeof container[key]));
  if (leaves.length === 0 || random.chance(0.35)) return () => value;
  const [container, key] = random.pick(leaves);
  const first = container[key];
  const vary =
    typeof first === 'number'
      ? random.pick([(at) => first + at, (at) => first + at / 1000])
      : random.pick([(at) => first + at, word, (at) => `*${at}*`, String]);
  return (at) => {
    container[key] = vary(at);
    return JSON.parse(JSON.stringify(root.value));
  };
}

function longerList(random, items, room) {
  // The whole is repeated where its items belong together, as a search does with its header.
  if (random.chance(0.3)) return list(timesIn(room, items), () => items).flat();
  const item = random.pick(items);
  return items.concat(list(timesIn(room, [item, 100]), variantsOf(random, item)));
}

function repeatMember(random, object, key, room) {
  const variant = variantsOf(random, object[key]);
  const nameOf = random.pick([(at) => key + at, (at) => key + at, (at) => key + '*'.repeat(1 + (at % 9)) + at]);
  const count = Math.min(timesIn(room, [key, object[key], 10_000]), random.pick([9990, 9990, Infinity]));
  for (let at = 0; at < count; at++) object[nameOf(at)] = variant(at);
}

function lengthenKey(random, object, key, room) {
  object[longerText(random, key, room)] = object[key];
  delete object[key];
}

const QUERY_WRAPPERS = [
  (query) => ({ bool: { must: [query], should: [{ term: { tag: 't1' } }] } }),
  (filter) => ({ constant_score: { filter, _name: 'level' } }),
  (query) => ({ function_score: { query, weight: 1.01 } }),
  (query) => ({ wrapper: { query: Buffer.from(JSON.stringify(query)).toString('base64') } }),
];

/** Puts a value inside itself, or a query inside others. */
function nested(random, key, value, room) {
  const [inner] = Object.keys(value);
  let wrap = (within) => ({ ...value, [inner]: within });
  if (key === 'query') wrap = random.pick(QUERY_WRAPPERS);
  if (key === 'aggs') wrap = (aggs) => ({ [inner]: { ...value[inner], aggs } });
  let result = value;
  for (let left = random.pick([2, 3, 8, 30, 98, 480]); left > 0 && JSON.stringify(result).length < room; left--)
    result = wrap(result);
  return result;
}

const manyClauses = (random, query, room) => ({
  bool: {
    [random.pick(['should', 'should', 'must', 'filter'])]: longerList(
      random,
      [query],
      Math.min(room, 1000 * JSON.stringify(query).length),
    ),
  },
});

/** Changes `container[key]`, or its key. Where `isText`, as in a URL, a string stays a string. */
export function inflate(random, [container, key], room, isText) {
  const value = container[key];
  const put = (make) => () => {
    container[key] = make();
  };
  const ways = [];
  if (typeof value === 'string') ways.push(...list(8, () => put(() => longerText(random, value, room))));
  if (typeof value === 'number') {
    ways.push(
      ...list(8, () => put(() => random.pick(NUMBERS))),
      put(() => longerText(random, String(value), room)),
    );
  }
  if (Array.isArray(value) && value.length > 0) ways.push(...list(8, () => put(() => longerList(random, value, room))));
  else if (!isText) ways.push(put(() => longerList(random, [value], room)));
  if (isObject(value)) ways.push(put(() => nested(random, key, value, room)));
  if (isObject(value) && key === 'query') ways.push(...list(4, () => put(() => manyClauses(random, value, room))));
  if (isObject(container)) {
    // A name that the user chose mostly stands before an object.
    for (let left = isObject(value) ? 2 : 1; left > 0; left--) {
      ways.push(
        () => lengthenKey(random, container, key, room),
        () => repeatMember(random, container, key, room),
      );
    }
  }
  random.pick(ways)();
}
