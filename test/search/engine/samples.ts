/** Seeded documents and plans, over a vocabulary in which a few words are common and most are rare. */
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { ALL, bool } from '../../../src/plan/plan.ts';

const words = { type: 'text', analyzer: 'whitespace' };

export const MAPPINGS = {
  properties: {
    body: words,
    title: { ...words, norms: false },
    flat: { ...words, similarity: 'boolean' },
    tag: { type: 'keyword' },
    size: { type: 'integer' },
    rank: { type: 'integer' },
    notes: { type: 'nested', properties: { text: words, replies: { type: 'nested', properties: { text: words } } } },
  },
};

export class Samples {
  constructor(
    private state: number,
    private readonly vocabulary: number,
  ) {}

  fraction() {
    this.state = (Math.imul(this.state, 1103515245) + 12345) | 0;
    return (Math.imul(this.state ^ (this.state >>> 16), 0x45d9f3b) >>> 0) / 2 ** 32;
  }

  below = (limit) => Math.floor(this.fraction() * limit);
  pick = (choices) => choices[this.below(choices.length)];
  some = (least, most, make) => Array.from({ length: least + this.below(most - least + 1) }, make);
  word = (among = this.vocabulary) => `w${Math.floor(among ** this.fraction())}`;
  text = (most) => this.some(1, most, () => this.word()).join(' ');

  /** One in `nestedEvery` has nested objects. */
  document(order, nestedEvery) {
    const source = { body: this.text(this.below(50) === 0 ? 200 : 10), rank: order };
    if (this.below(3) === 0) source.title = this.text(4);
    if (this.below(8) === 0) source.flat = this.text(4);
    if (this.below(4) > 0) source.tag = [...new Set(this.some(1, 2, () => this.word(30)))];
    if (this.below(10) > 0) source.size = this.some(1, 2, () => this.below(1000));
    if (this.below(nestedEvery) === 0) {
      source.notes = this.some(1, 3, () => ({
        text: this.text(5),
        replies: this.some(0, 2, () => ({ text: this.text(3) })),
      }));
    }
    return source;
  }

  /** `path` is that of the enclosing nested query. */
  plan(depth, path?) {
    if (depth === 0) return this.leaf(path);
    const inner = () => this.plan(this.below(depth), path);
    const below = path === undefined ? this.pick(['notes', 'notes.replies']) : 'notes.replies';
    const nested = () => ({
      kind: 'nested',
      path: below,
      parentPath: path,
      query: this.plan(this.below(depth), below),
      scoreMode: this.pick(['avg', 'sum', 'min', 'max', 'none']),
    });
    return this.pick([
      () => bool({ should: this.some(2, 6, inner), minimumShouldMatch: this.pick([0, 0, 1, 2, 3]) }),
      () => bool({ should: this.some(2, 5, () => this.term(path)) }),
      () => bool({ must: this.some(2, 3, inner) }),
      () =>
        bool({
          must: this.some(0, 1, inner),
          filter: this.some(0, 1, inner),
          should: this.some(0, 3, inner),
          mustNot: this.some(0, 1, inner),
          minimumShouldMatch: this.pick([0, 0, 1]),
        }),
      () => ({ kind: 'dis_max', queries: this.some(2, 4, inner), tieBreaker: this.pick([0, 0.3, 1]) }),
      () => ({ kind: 'constant', query: inner() }),
      () => ({ kind: 'boost', query: inner(), boost: this.pick([0, 0.1, 2, 7.3]) }),
      path === 'notes.replies' ? inner : nested,
    ])();
  }

  private term(path, fields = ['body', 'body', 'body', 'title', 'flat', 'tag']) {
    const field = path ? `${path}.text` : this.pick(fields);
    return { kind: 'term', field, term: toUtf8(this.word(this.pick([5, 50, this.vocabulary * 2]))) };
  }

  private leaf(path) {
    const { field } = this.term(path, ['body', 'body', 'title']);
    const distinct = (least, most) => [...new Set(this.some(least, most, () => this.word(40)))].map(toUtf8);
    const bound = () => ({ term: toUtf8(this.word()), inclusive: this.below(2) === 0 });
    const range = (limit) => {
      const min = this.below(limit);
      return { min, max: this.pick([min, min + this.below(limit), Number.POSITIVE_INFINITY]) };
    };
    return this.pick([
      () => this.term(path),
      () => this.term(path),
      () => this.term(path),
      () => ({ kind: 'synonyms', field, terms: distinct(2, 3).map((term) => ({ term, boost: this.pick([1, 0.4]) })) }),
      () => this.exactPhrase(field),
      () => this.sloppyPhrase(field),
      () => ({ kind: 'term_set', field, selector: { type: 'list', terms: distinct(1, 30) } }),
      () => ({ kind: 'term_set', field, selector: { type: 'range', lower: bound(), upper: bound() } }),
      () => ({ kind: 'numbers', field: 'size', ranges: this.some(1, 3, () => range(1000)) }),
      () => ({ kind: 'numbers', field: 'rank', ranges: [range(this.pick([500, 60_000]))] }),
      () => ALL,
    ])();
  }

  private exactPhrase(field) {
    const terms = () => [...new Set(this.some(1, this.pick([1, 1, 3]), () => this.word(8)))].map(toUtf8);
    let offset = -1;
    const slot = () => {
      offset += offset < 0 ? 1 : this.pick([1, 1, 2]);
      return { offset, terms: terms() };
    };
    return { kind: 'phrase', field, slots: this.some(2, 3, slot), slop: 0 };
  }

  /** Without repeated words, which the recorded cases cover. */
  private sloppyPhrase(field) {
    const terms = [...new Set([...this.some(1, 3, () => this.word(8)), 'w9'])].reverse();
    const slots = terms.map((term, offset) => ({ offset, terms: [toUtf8(term)] }));
    return { kind: 'phrase', field, slots, slop: 1 + this.below(5) };
  }
}
