// Each function returns the first difference as text, or undefined.
import { ABSENT, isHitList, isNumber, isObject, toJson } from './json.js';

const SCORE_TOLERANCE = 1e-5;
const NUMBER_TOLERANCE = 1e-9;
const SCORE_KEYS = new Set(['_score', 'max_score', 'score', 'sort']);
/** Objects whose keys are themselves the answer, so that an extra key is a wrong answer. */
const CLOSED_KEYS = new Set(['buckets', 'fields', 'highlight', 'properties', 'aliases', 'key', 'after_key']);

export function brief(value, limit = 160) {
  const text = value === undefined ? 'nothing' : toJson(value);
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

const mismatch = (at, expected, actual) => `${at.path}: expected ${brief(expected)}, got ${brief(actual)}`;

function descend(at, key) {
  if (typeof key === 'number') return { ...at, path: `${at.path}[${key}]` };
  return { ...at, key, path: at.path ? `${at.path}.${key}` : key, inSource: at.inSource || key === '_source' };
}

function firstDifference(items, check) {
  for (const [index, item] of items.entries()) {
    const difference = check(item, index);
    if (difference) return difference;
  }
  return undefined;
}

function sameNumber(expected, actual, key) {
  const [a, b] = [expected, actual].map((value) => String(value.$number ?? value));
  const isScore = SCORE_KEYS.has(key);
  const mustBeExact = /^-?\d+$/.test(a) && /^-?\d+$/.test(b) && (!isScore || key === 'sort');
  if (mustBeExact) return BigInt(a) === BigInt(b);
  return Math.abs(a - b) <= (isScore ? SCORE_TOLERANCE : NUMBER_TOLERANCE) * Math.max(Math.abs(a), Math.abs(b));
}

function compare(expected, actual, at) {
  const unless = (same) => (same ? undefined : mismatch(at, expected, actual));
  if (expected === ABSENT) return unless(actual === undefined);
  if (isNumber(expected)) return unless(isNumber(actual) && sameNumber(expected, actual, at.key));
  if (Array.isArray(expected)) return Array.isArray(actual) ? compareArrays(expected, actual, at) : unless(false);
  if (isObject(expected)) return isObject(actual) ? compareObjects(expected, actual, at) : unless(false);
  return unless(expected === actual);
}

function compareArrays(expected, actual, at) {
  if (at.key === 'root_cause') actual = actual.slice(0, 1);
  if (at.key === 'matched_queries') [expected, actual] = [expected.toSorted(), actual.toSorted()];
  if (expected.length !== actual.length) {
    const labels = (items) => brief(items.map((item) => item?.token ?? item?.key ?? item));
    return `${at.path}: expected ${expected.length} ${labels(expected)}, got ${actual.length} ${labels(actual)}`;
  }
  return firstDifference(expected, (item, index) => compare(item, actual[index], descend(at, index)));
}

function compareObjects(expected, actual, at) {
  if (at.inSource || CLOSED_KEYS.has(at.key)) {
    const extra = Object.keys(actual).find((key) => !Object.hasOwn(expected, key));
    if (extra !== undefined) return mismatch(descend(at, extra), undefined, actual[extra]);
  }
  const ranked = !at.inSource && isHitList(expected) && isHitList(actual);
  return firstDifference(Object.keys(expected), (key) =>
    ranked && key === 'hits'
      ? compareHits(expected, actual.hits, descend(at, key))
      : compare(expected[key], actual[key], descend(at, key)),
  );
}

/**
 * Every position must hold the expected score (or sort values) and every document must carry its own
 * expected values, which leaves tied hits free to swap. A document that was not expected is accepted
 * only inside a tie that reaches an edge of the page beyond which there are more hits.
 */
function compareHits({ hits: expected, total }, actual, at) {
  const identify = (hit) =>
    [expected[0]?._index && hit?._index, hit?._id, hit?._nested?.offset].filter((part) => part !== undefined).join('/');
  const wrongHits = () => mismatch(at, expected.map(identify), actual.map(identify));
  if (expected.length !== actual.length || new Set(actual.map(identify)).size !== actual.length) return wrongHits();

  const rankKey = ['sort', '_score'].find((key) => expected[0]?.[key] !== undefined);
  const ties = (a, b) => !rankKey || !compare(a[rankKey], b?.[rankKey], descend(at, rankKey));
  const isPartial = rankKey && (total?.relation === 'gte' || (total?.value ?? total) !== expected.length);
  const inCutTie = (hit) => isPartial && (ties(hit, expected.at(-1)) || (at.paged && ties(hit, expected[0])));
  const byIdentity = new Map(expected.map((hit) => [identify(hit), hit]));

  return firstDifference(actual, (hit, position) => {
    const twin = byIdentity.get(identify(hit));
    const difference = twin && compare(twin, hit, descend(at, position));
    if (difference) return `${difference} (_id ${hit._id})`;
    const inPlace = ties(expected[position], hit) && (twin || inCutTie(expected[position]));
    return inPlace ? undefined : wrongHits();
  });
}

export function check(step, response) {
  const { expect } = step;
  if (!expect) return 'has no expectation yet; run with --record';
  if (expect.status !== undefined && expect.status !== response.status) {
    return `expected status ${expect.status}, got ${response.status} ${brief(response.body?.error ?? response.body)}`;
  }
  if (expect.body === undefined) return undefined;
  const paged = /[?&]from=[1-9]/.test(step.request) || [step.body].flat().some((part) => part?.from > 0);
  return compare(expect.body, response.body, { path: '', paged });
}

export function checkSetUp({ status, body }) {
  if (status >= 300) return `status ${status} ${brief(body?.error ?? body)}`;
  if (body?.errors)
    return `bulk item ${brief(
      body.items?.find((item) => Object.values(item)[0].error),
      300,
    )}`;
  return undefined;
}
