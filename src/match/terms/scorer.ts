/**
 * BM25 as Elasticsearch 7 and 8 compute it, rounded to a 32-bit float at the same steps:
 *
 *   weight = boost * (k1 + 1) * idf
 *   score  = weight - weight / (1 + frequency / (k1 * (1 - b + b * length / averageLength)))
 */
import { fromSmallInt } from '../../../base/bytes/small-int.ts';
import type { Similarity } from '../../../schema/fields/field.ts';
import { NORMS_PAGE_ROWS, type Norms } from '../../../segments/postings/norms.ts';
import type { ImpactScorer } from '../../../segments/postings/postings-cursor.ts';
import { idf } from '../../plan/statistics.ts';
import type { Matches } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';

const { fround } = Math;

const DEFAULT_SIMILARITY: Similarity = { k1: 1.2, b: 0.75 };
/** What a field without norms counts as. */
export const UNIT_NORM = 1;
const UNIT_NORMS = new Uint8Array(NORMS_PAGE_ROWS).fill(UNIT_NORM);
const IN_PAGE = NORMS_PAGE_ROWS - 1;
const SMALL_INTS = Float32Array.from({ length: 256 }, (_, code) => fromSmallInt(code));
/** With these a score is its weight, whatever the frequency, which is what the boolean similarity asks for. */
const SATURATED = new Float32Array(256).fill(Number.POSITIVE_INFINITY);

/** Turns frequencies into scores, for one term or phrase in one segment. */
export class Scorer implements ImpactScorer {
  /** The weight, which scores approach as the frequency grows. */
  readonly ceiling: number;
  /** By norm: what the frequency is multiplied by. */
  private readonly factors: Float32Array;
  private readonly norms: Norms | undefined;

  /** The IDFs of `docFreqs` are added up. */
  constructor({ index, segment, boost }: MatchScope, field: string, docFreqs: readonly number[]) {
    const similarity = index.schema.field(field)?.similarity ?? DEFAULT_SIMILARITY;
    if (similarity === 'boolean') {
      this.ceiling = fround(boost);
      this.factors = SATURATED;
      return;
    }
    const { docCount, sumTotalFreq } = index.statistics.fieldStatistics(field);
    let rarity = 0;
    for (const docFreq of docFreqs) rarity += fround(idf(docFreq, docCount));
    this.ceiling = weightOf(boost, similarity.k1, rarity);
    this.factors = lengthFactors(fround(similarity.k1), fround(similarity.b), fround(sumTotalFreq / docCount));
    this.norms = segment.terms(field)?.norms();
  }

  /** Makes the rows `[start, end)` ready to be scored. */
  load(start: number, end: number): Promise<void> | undefined {
    return this.norms?.load(start, end);
  }

  score(row: number, frequency: number): number {
    return bm25(this.ceiling, frequency, this.factors[this.norms === undefined ? UNIT_NORM : this.norms.get(row)]);
  }

  /** Replaces the frequencies that `matches` hold with their scores, and keeps those above `floor`. */
  scoreAll(matches: Matches, floor: number): Matches {
    const { rows, scores, length } = matches;
    const { ceiling, factors, norms } = this;
    const weight = fround(ceiling);
    let kept = 0;
    for (let at = 0; at < length; ) {
      const page = norms?.pageOf(rows[at]) ?? UNIT_NORMS;
      for (const lastOfPage = rows[at] | IN_PAGE; at < length && rows[at] <= lastOfPage; at++) {
        const row = rows[at];
        const score = bm25(weight, scores[at], factors[page[row & IN_PAGE]]);
        rows[kept] = row;
        scores[kept] = score;
        kept += Number(score > floor);
      }
    }
    matches.length = kept;
    return matches;
  }

  impactScore(smallFreq: number, norm: number): number {
    return bm25(this.ceiling, SMALL_INTS[smallFreq], this.factors[norm]);
  }
}

export const weightOf = (boost: number, k1: number, rarity: number): number =>
  fround(fround(fround(boost) * fround(1 + fround(k1))) * fround(rarity));

export const bm25 = (weight: number, frequency: number, factor: number): number =>
  fround(weight - fround(weight / fround(1 + fround(fround(frequency) * factor))));

/** A table takes longer to make than a rare term takes to score, so the latest few are kept. */
const recentTables: { k1: number; b: number; averageLength: number; factors: Float32Array }[] = [];
const TABLES_KEPT = 32;

export function lengthFactors(k1: number, b: number, averageLength: number): Float32Array {
  const known = recentTables.find((table) => table.averageLength === averageLength && table.k1 === k1 && table.b === b);
  if (known) return known.factors;
  const factors = SMALL_INTS.map(
    (length) => 1 / fround(k1 * fround(fround(1 - b) + fround(fround(b * length) / averageLength))),
  );
  if (recentTables.unshift({ k1, b, averageLength, factors }) > TABLES_KEPT) recentTables.pop();
  return factors;
}
