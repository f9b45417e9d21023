/** Whole responses must agree: the same keys, the same order in lists, and numbers but for rounding. */

/** They say how a server found its answer. */
const INCIDENTAL = new Set(['took', '_shards', 'terminated_early', 'doc_count_error_upper_bound']);
const TOLERANCE = 1e-9;
/** A variance is a small difference of large sums, and its root magnifies what rounding leaves of it. */
const SPREAD_TOLERANCE = 1e-5;

function isClose(expected, actual, path) {
  const tolerance = /variance|deviation/.test(path) ? SPREAD_TOLERANCE : TOLERANCE;
  if (Number.isInteger(expected) && Number.isInteger(actual)) return false;
  return Math.abs(expected - actual) <= tolerance * Math.max(1, Math.abs(expected));
}

/** The first difference, as text. */
function difference(expected, actual, path = '') {
  if (expected === actual) return undefined;
  if (typeof expected === 'number' && typeof actual === 'number' && isClose(expected, actual, path)) return undefined;
  if (typeof expected !== 'object' || typeof actual !== 'object' || !expected || !actual) {
    return `${path}: expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}`;
  }
  for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
    const found = INCIDENTAL.has(key) ? undefined : difference(expected[key], actual[key], `${path}.${key}`);
    if (found) return found;
  }
  return undefined;
}

export async function compare(body, expected, skerry) {
  const answer = await skerry.search(body);
  return answer.status === 200 ? difference(expected, answer.body) : `Skerry refuses it: ${answer.body.error.reason}`;
}
