/** An engine with no index: it asks each document in turn what a plan makes of it. */
import { fromSmallInt, toSmallInt } from '../../../base/bytes/small-int.ts';
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import { scoringClauses } from '../../../src/match/clauses.ts';

const f32 = Math.fround;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const present = (scores) => scores.filter((score) => score !== undefined);
const NO_VALUES = [];

/** Turns a source into rows: each has its values by field, and the rows below it by path. */
function rowOf(source, prefix = '') {
  const row = { values: new Map(), below: new Map() };
  const adopt = (path, rows) => row.below.set(path, [...(row.below.get(path) ?? []), ...rows]);
  for (const [name, value] of Object.entries(source)) {
    if (name === 'notes' || name === 'replies') {
      const children = value.map((object) => rowOf(object, `${prefix}${name}.`));
      adopt(prefix + name, children);
      for (const child of children) for (const [path, rows] of child.below) adopt(path, rows);
    } else row.values.set(prefix + name, typeof value === 'string' ? value.split(' ') : [value].flat());
  }
  return row;
}

const valuesOf = (row, field) => row.values.get(field) ?? NO_VALUES;

export class NaiveEngine {
  private readonly documents;
  private readonly fields = new Map();

  /** Deleted documents still count in the statistics. */
  constructor(
    sources,
    private readonly isDeleted = (_order) => false,
  ) {
    this.documents = sources.map((source) => rowOf(source));
    for (const document of this.documents) {
      for (const row of [document, ...[...document.below.values()].flat()]) this.count(row);
    }
  }

  /** Every match in index order, as `{order, score, size}`. */
  matches(plan) {
    const scoreOf = this.compile(plan, 1);
    const found = [];
    this.documents.forEach((document, order) => {
      const score = this.isDeleted(order) ? undefined : scoreOf(document);
      if (score !== undefined) found.push({ order, score, size: valuesOf(document, 'size') });
    });
    return found;
  }

  private count({ values }) {
    for (const [field, terms] of values) {
      if (!this.fields.has(field)) this.fields.set(field, { rows: 0, length: 0, docFreqs: new Map() });
      const stats = this.fields.get(field);
      stats.rows++;
      stats.length += terms.length;
      for (const term of new Set(terms)) stats.docFreqs.set(term, (stats.docFreqs.get(term) ?? 0) + 1);
    }
  }

  private docFreq = (field, term) => this.fields.get(field)?.docFreqs.get(term) ?? 0;

  private bm25(field, docFreqs, boost, frequencyOf) {
    const { rows = 0, length = 0 } = this.fields.get(field) ?? {};
    const idf = f32(sum(docFreqs.map((n) => (n === 0 ? 0 : f32(Math.log(1 + (rows - n + 0.5) / (n + 0.5)))))));
    const weight = f32(f32(boost * f32(1 + f32(1.2))) * idf);
    return (row) => {
      const terms = valuesOf(row, field);
      const frequency = f32(frequencyOf(terms));
      if (frequency === 0) return undefined;
      if (field === 'flat') return boost;
      const stored = field === 'title' || field === 'tag' ? 1 : fromSmallInt(toSmallInt(terms.length));
      const damping = f32(f32(1.2) * f32(0.25 + f32(f32(0.75 * stored) / f32(length / rows))));
      return f32(weight - f32(weight / f32(1 + f32(frequency * f32(1 / damping)))));
    };
  }

  /** A function from a row to its score, or to undefined if it does not match. */
  private compile(plan, boost) {
    const { field } = plan;
    const compileAll = (plans) => plans.map((inner) => this.compile(inner, boost));
    const ifAny = (accepts) => (row) => (valuesOf(row, field).some(accepts) ? boost : undefined);
    switch (plan.kind) {
      case 'all':
        return () => boost;
      case 'term':
        return this.compile({ kind: 'synonyms', field, terms: [{ term: plan.term, boost: 1 }] }, boost);
      case 'synonyms': {
        const terms = plan.terms.map(({ term, boost }) => ({ word: fromUtf8(term), boost: f32(boost) }));
        const docFreq = Math.max(...terms.map(({ word }) => this.docFreq(field, word)));
        return this.bm25(field, [docFreq], boost, (words) =>
          terms.reduce((total, { word, boost }) => total + f32(boost * timesIn(words, word)), 0),
        );
      }
      case 'phrase': {
        const slots = plan.slots.map(({ offset, terms }) => ({ offset, words: terms.map((term) => fromUtf8(term)) }));
        const docFreqs = slots.flatMap(({ words }) => words.map((word) => this.docFreq(field, word)));
        return this.bm25(field, docFreqs, boost, (words) => phraseFrequency(words, slots, plan.slop));
      }
      case 'term_set':
        return ifAny(selects(plan.selector));
      case 'numbers':
        return ifAny((value) => plan.ranges.some(({ min, max }) => min <= value && value <= max));
      case 'bool':
        return boolScorer(plan, compileAll);
      case 'dis_max': {
        const clauses = compileAll(plan.queries);
        return (row) => {
          const [best, ...others] = present(clauses.map((clause) => clause(row))).sort((a, b) => b - a);
          return best === undefined ? undefined : f32(best + sum(others) * f32(plan.tieBreaker));
        };
      }
      case 'constant': {
        const inner = this.compile(plan.query, 1);
        return (row) => (inner(row) === undefined ? undefined : boost);
      }
      case 'boost':
        return this.compile(plan.query, f32(boost * f32(plan.boost)));
      case 'nested': {
        const inner = this.compile(plan.query, boost);
        return (row) => {
          const scores = present((row.below.get(plan.path) ?? []).map(inner));
          return scores.length === 0 ? undefined : f32(SCORE_MODES[plan.scoreMode](scores));
        };
      }
      default:
        throw new Error(`The naive engine lacks ${plan.kind}`);
    }
  }
}

const SCORE_MODES = {
  avg: (scores) => sum(scores) / scores.length,
  sum,
  min: (scores) => Math.min(...scores),
  max: (scores) => Math.max(...scores),
  none: () => 0,
};

const timesIn = (words, word) => words.reduce((count, other) => count + Number(other === word), 0);

function selects({ type, terms, lower, upper }) {
  if (type === 'list') {
    const listed = new Set(terms.map((term) => fromUtf8(term)));
    return (word) => listed.has(word);
  }
  const [low, high] = [fromUtf8(lower.term), fromUtf8(upper.term)];
  return (word) =>
    (word > low || (lower.inclusive && word === low)) && (word < high || (upper.inclusive && word === high));
}

function boolScorer(plan, compileAll) {
  // How clauses are grouped decides only how their sums round, which the recorded cases check.
  const grouped = scoringClauses(plan);
  const [must, filter, should, mustNot] = [grouped.must, plan.filter, grouped.should, plan.mustNot].map(compileAll);
  const least = Math.max(plan.minimumShouldMatch, must.length + filter.length === 0 ? 1 : 0);
  return (row) => {
    const required = must.map((clause) => clause(row));
    if (required.includes(undefined) || filter.some((clause) => clause(row) === undefined)) return undefined;
    if (mustNot.some((clause) => clause(row) !== undefined)) return undefined;
    const extra = present(should.map((clause) => clause(row)));
    return extra.length < least ? undefined : f32(f32(sum(required)) + f32(sum(extra)));
  };
}

function phraseFrequency(words, slots, slop) {
  if (!slots.every((slot) => slot.words.some((word) => words.includes(word)))) return 0;
  const starts = slots.map((slot) =>
    words.flatMap((word, at) => (slot.words.includes(word) ? [at - slot.offset] : [])),
  );
  if (slots.length === 1) return starts[0].length;
  if (slop === 0) return starts[0].filter((start) => starts.every((others) => others.includes(start))).length;
  let frequency = 0;
  while (starts.every((list) => list.length > 0)) {
    const [hindmost, ...others] = starts.toSorted((a, b) => a[0] - b[0]);
    let closest = hindmost.shift();
    while (hindmost[0] <= others[0][0]) closest = hindmost.shift();
    const spread = others.at(-1)[0] - closest;
    if (spread <= slop) frequency = f32(frequency + f32(1 / (1 + spread)));
  }
  return frequency;
}
