/**
 * How far a term stands out in some rows against a background. The formulas are those that Elasticsearch documents:
 * mutual information and chi square from Manning, Raghavan and Schütze, "Introduction to Information Retrieval", 13.5,
 * and the normalized distance from Cilibrasi and Vitányi, "The Google Similarity Distance".
 */

import * as z from 'zod';
import { unsupported } from '../../../../base/errors.ts';
import { boolean, json, type Params } from '../../../../base/shapes.ts';
import type { Definition } from '../../tree/aggregation.ts';

/** Of so many rows, `count` have the term. */
export interface Share {
  readonly count: number;
  readonly rows: number;
}

/** A term is shown only if this is above 0. */
export type Heuristic = (found: Share, background: Share) => number;

/** The rows of the bucket, and all the others. */
type Contrast = (inside: Share, outside: Share) => number;

export function heuristicParameters() {
  const superset = { background_is_superset: boolean.default(true) };
  const contrast = z.strictObject({ ...superset, include_negatives: boolean.default(false) });
  return {
    jlh: z.strictObject({}).optional(),
    percentage: z.strictObject({}).optional(),
    chi_square: contrast.optional(),
    mutual_information: contrast.optional(),
    gnd: z.strictObject(superset).optional(),
    script_heuristic: json.optional(),
  };
}

export function parseHeuristic(
  params: Params<ReturnType<typeof heuristicParameters>> & { readonly min_doc_count: number },
  { invalid }: Definition,
): Heuristic {
  const { jlh, percentage, chi_square, mutual_information, gnd } = params;
  if (params.script_heuristic !== undefined) throw unsupported('[script_heuristic] in [significant_terms]');
  if ([jlh, percentage, chi_square, mutual_information, gnd].filter(Boolean).length > 1) {
    throw invalid('it takes only one of [jlh], [percentage], [chi_square], [mutual_information] and [gnd]');
  }
  if (percentage) return (found, background) => (background.count === 0 ? 0 : found.count / background.count);
  const options = chi_square ?? mutual_information ?? (gnd && { ...gnd, include_negatives: undefined });
  if (options === undefined) return changeInShare;
  if (options.include_negatives && params.min_doc_count === 0) {
    throw unsupported('[include_negatives] with a [min_doc_count] of 0');
  }
  const contrast = chi_square ? chiSquare : gnd ? closeness : mutualInformation;
  return (found, background) => {
    const outside = options.background_is_superset
      ? { count: background.count - found.count, rows: background.rows - found.rows }
      : background;
    if (outside.count < 0 || outside.count > outside.rows) {
      throw invalid('the background lacks some of the documents of the bucket. Set [background_is_superset] to false');
    }
    const isRarerInside = found.count / found.rows < outside.count / outside.rows;
    return isRarerInside && options.include_negatives === false ? 0 : contrast(found, outside);
  };
}

/** JLH: the absolute change times the relative one. */
const changeInShare: Heuristic = (found, background) => {
  const [share, usual] = [found.count / found.rows, Math.max(1, background.count) / background.rows];
  return share > usual ? (share - usual) * (share / usual) : 0;
};

const lacking = ({ count, rows }: Share): number => rows - count;

const chiSquare: Contrast = (inside, outside) => {
  const [rows, having] = [inside.rows + outside.rows, inside.count + outside.count];
  const imbalance = inside.count * lacking(outside) - lacking(inside) * outside.count;
  return (rows * imbalance ** 2) / (inside.rows * having * (rows - having) * outside.rows);
};

const mutualInformation: Contrast = (inside, outside) => {
  const [rows, having] = [inside.rows + outside.rows, inside.count + outside.count];
  const cell = (count: number, ofTerm: number, side: Share): number =>
    count === 0 ? 0 : (count / rows) * Math.log((rows * count) / (ofTerm * side.rows));
  const without = cell(lacking(outside), rows - having, outside) + cell(lacking(inside), rows - having, inside);
  return (without + cell(outside.count, having, outside) + cell(inside.count, having, inside)) / Math.LN2;
};

/** 1 where the term and the bucket have the same rows, and less as their normalized distance grows. */
const closeness: Contrast = (inside, outside) => {
  const having = inside.count + outside.count;
  if (having === inside.rows && outside.count === 0) return 1;
  const [less, more] = [Math.min(having, inside.rows), Math.max(having, inside.rows)].map(Math.log);
  return Math.exp(-(more - Math.log(inside.count)) / (Math.log(inside.rows + outside.rows) - less));
};
