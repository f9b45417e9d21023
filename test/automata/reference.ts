/** Random patterns and texts, and a matcher that shares nothing with the automata: it follows sets of positions. */
import fc from 'fast-check';
import { foldCodePoint } from '../../schema/analysis/unicode/case-folding.ts';

export const SEEDED = { seed: 20261225 };
const ALPHABET = [...'aaabbbccAB1 \néÉkK\u212aЖж😀😁'];
const char = fc.constantFrom(...ALPHABET);
export const text = (maxLength) => fc.array(char, { maxLength, size: 'max' }).map((chars) => chars.join(''));
const word = fc.array(char, { minLength: 1, maxLength: 4 }).map((chars) => chars.join(''));

/** Patterns in Lucene's syntax. `extras` are further atoms, and `sets` allows `~` and `&`. */
export const patterns = ({ extras = [], sets = false }) =>
  fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      { weight: 4, arbitrary: word },
      {
        weight: 2,
        arbitrary: fc.constantFrom('.', '.*', '[ab]', '[^a]', '[a-cé]', '[b-😀]', '\\w', '\\S', '\\s', ...extras),
      },
      { weight: 5, arbitrary: fc.array(tie('pattern'), { minLength: 2, maxLength: 3 }).map((parts) => parts.join('')) },
      { weight: 2, arbitrary: fc.tuple(tie('pattern'), tie('pattern')).map(([a, b]) => `(${a}|${b})`) },
      {
        weight: 3,
        arbitrary: fc
          .tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{2}', '{1,2}', '{2,}', '{0,4}', '{4}'))
          .map(([a, repeat]) => `(${a})${repeat}`),
      },
      { weight: sets ? 1 : 0, arbitrary: tie('pattern').map((a) => `~(${a})`) },
      { weight: sets ? 1 : 0, arbitrary: fc.tuple(tie('pattern'), tie('pattern')).map(([a, b]) => `(${a}&.*${b}.*)`) },
    ),
  })).pattern;

/** A text that is likely to match the tree, since random ones seldom do. */
export function example(tree, random) {
  const pick = (items) => items[random.next().value % items.length];
  const times = (node, count) => Array.from({ length: count }, () => example(node, random)).join('');
  if ('string' in tree) return tree.string;
  if (tree.concatenation) return tree.concatenation.map((node) => example(node, random)).join('');
  if (tree.union ?? tree.intersection) return example(pick(tree.union ?? tree.intersection), random);
  if (tree.optional) return times(tree.optional, pick([0, 1]));
  if (tree.repeat) {
    const { min, max = Infinity, node } = tree.repeat;
    return times(node, Math.min(max, min + pick([0, 1, 2, 5])));
  }
  const fitting = ALPHABET.filter((char) => endsOf(tree, [char], 0, {}).has(1));
  return fitting.length > 0 ? pick(fitting) : '';
}

export const randomness = fc.noShrink(fc.infiniteStream(fc.nat()));

export function editDistance(a, b, transpositions, same = (x, y) => x === y) {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swaps = transpositions && i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]);
      const substitution = rows[i - 1][j - 1] + (same(a[i - 1], b[j - 1]) ? 0 : 1);
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, substitution, swaps ? rows[i - 2][j - 2] + 1 : 9);
    }
  }
  return rows[a.length][b.length];
}

const fold = (char) => foldCodePoint(char.codePointAt(0));
const isWord = (char) => char !== undefined && /[\p{L}\d_]/u.test(char);

function takes(member, char, { ignoreCase, grep }) {
  const variants = ignoreCase ? ALPHABET.filter((other) => fold(other) === fold(char)) : [char];
  const code = (one) => one.codePointAt(0);
  if (member.char) return variants.includes(member.char);
  if (member.char_range) {
    return variants.some((one) => code(one) >= code(member.char_range.from) && code(one) <= code(member.char_range.to));
  }
  const letter = member.predefined_class.toLowerCase();
  const holds = (one) => ({ w: grep ? isWord(one) : /\w/.test(one), s: /\s/.test(one), d: /\d/.test(one) })[letter];
  return variants.some(holds) === (letter === member.predefined_class);
}

function holds(anchor, before, after) {
  const edges = { value_start: !before, value_end: !after, word_boundary: isWord(before) !== isWord(after) };
  const lines = { line_start: !before || before === '\n', line_end: !after || after === '\n' };
  return { ...edges, ...lines, not_word_boundary: !edges.word_boundary }[anchor];
}

/** Where the matches of the tree that begin at `start` end. */
export function endsOf(tree, chars, start, options) {
  const after = (node, starts) => new Set([...starts].flatMap((at) => [...endsOf(node, chars, at, options)]));
  const from = (node) => endsOf(node, chars, start, options);
  const where = (test) => new Set(Array.from({ length: chars.length - start + 1 }, (_, i) => start + i).filter(test));
  if ('string' in tree) return [...tree.string].reduce((starts, char) => after({ char }, starts), new Set([start]));
  if (tree.concatenation) return tree.concatenation.reduce((starts, node) => after(node, starts), new Set([start]));
  if (tree.union) return new Set(tree.union.flatMap((node) => [...from(node)]));
  if (tree.intersection) return tree.intersection.map(from).reduce((a, b) => where((end) => a.has(end) && b.has(end)));
  if (tree.complement) return ((ends) => where((end) => !ends.has(end)))(from(tree.complement));
  if (tree.optional) return new Set([start, ...from(tree.optional)]);
  if (tree.anchor) return new Set(holds(tree.anchor, chars[start - 1], chars[start]) ? [start] : []);
  if (tree.any_string) return where(() => true);
  if (tree.repeat) {
    const { min, max = Infinity, node } = tree.repeat;
    const ends = new Set();
    for (let turn = 0, starts = new Set([start]); turn <= max && starts.size > 0; turn++) {
      if (turn >= min) starts = new Set([...starts].filter((at) => !ends.has(at)));
      if (turn >= min) for (const at of starts) ends.add(at);
      starts = after(node, starts);
    }
    return ends;
  }
  const next = chars[start];
  if (next === undefined || tree.empty || (options.grep && next === '\n')) return new Set();
  const { negated = false, members = [tree] } = tree.char_class ?? {};
  return new Set(
    tree.any_char || members.some((member) => takes(member, next, options)) !== negated ? [start + 1] : [],
  );
}

/** The leftmost longest matches, in UTF-16 units. */
export function spansOf(tree, value, options) {
  const chars = [...value];
  const offset = (at) => chars.slice(0, at).join('').length;
  const lastStart = options.grep && value.endsWith('\n') ? chars.length - 1 : chars.length;
  const spans = [];
  for (let at = 0; at <= lastStart; ) {
    const end = Math.max(...endsOf(tree, chars, at, options));
    if (end > at || (end === at && spans.at(-1)?.end !== offset(at)))
      spans.push({ start: offset(at), end: offset(end) });
    at = Math.max(end, at + 1);
  }
  return spans;
}
