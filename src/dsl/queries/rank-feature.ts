import * as z from 'zod';
import { malformed, queryError } from '../../../base/errors.ts';
import { float, type Params, string } from '../../../base/shapes.ts';
import type { FeatureField } from '../../../schema/fields/field.ts';
import { bitTerms, featureValue, presenceTerm } from '../../../schema/types/rank-feature.ts';
import { bool, boosted, type DraftPlan, NONE, type TermPlan } from '../../plan/plan.ts';
import type { Formula } from '../../script/script.ts';
import { scoredTerm } from '../fields/values.ts';
import { constantScore, deferred, rescored } from '../lowering/combine.ts';
import { defineQuery } from '../lowering/query-type.ts';

const { fround } = Math;

/** From a feature's value to a score. They round where Lucene does. */
type Curve = (value: number) => number;

const saturation =
  (pivot: number): Curve =>
  (value) =>
    1 - fround(pivot / fround(value + pivot));

const parameters = () => ({
  field: string,
  saturation: z.strictObject({ pivot: float.optional() }).optional(),
  log: z.strictObject({ scaling_factor: float }).optional(),
  sigmoid: z.strictObject({ pivot: float, exponent: float }).optional(),
  linear: z.strictObject({}).optional(),
});

type Curves = Omit<Params<ReturnType<typeof parameters>>, 'field'>;

export const rankFeature = defineQuery(parameters, ({ field: name, ...curves }, context) => {
  if (Object.keys(curves).length > 1) {
    throw malformed('[rank_feature] takes only one of [saturation], [log], [sigmoid] and [linear]');
  }
  const field = context.schema.field(name);
  if (field === undefined) return NONE;
  if (field.family !== 'feature' || field.feature === undefined) {
    throw queryError(
      `[rank_feature] needs a rank_feature field, or one feature of a rank_features field, but [${name}] is of type [${field.type}]`,
    );
  }
  const presence = scoredTerm(field.termsField, presenceTerm(field.feature));
  const bits = bitTerms(field.feature).map((term) => scoredTerm(field.termsField, term));

  function scoredBy(curve: Curve): DraftPlan {
    // Each bit scores its own worth, so their sum is the number that was kept.
    const should = bits.map((term, bit) => boosted(constantScore(term), 2 ** bit));
    const formula: Formula = { fields: [], evaluate: ({ score }) => curve(featureValue(score)) };
    const functions = [{ formula, weight: 1 }];
    const query = bool({ filter: [presence], should });
    return rescored(query, context, { functions, boostMode: 'replace', boostsResult: true });
  }

  const curve = curveOf(curves, field);
  if (curve) return scoredBy(curve);
  return deferred(async (statistics) => {
    const rowsWith = ({ field, term }: TermPlan): Promise<number> => statistics.docFreq(field, term);
    const [rows, ...rowsByBit] = await Promise.all([presence, ...bits].map(rowsWith));
    const sum = rowsByBit.reduce((total, count, bit) => total + count * 2 ** bit, 0);
    // The bits of a float are nearly its logarithm, so this is nearly the geometric mean.
    return rows === 0 ? NONE : scoredBy(saturation(featureValue(Math.trunc(fround(sum / rows)))));
  });
});

/** Undefined for a saturation whose pivot is to come from the index. */
function curveOf({ saturation: given, log, sigmoid, linear }: Curves, field: FeatureField): Curve | undefined {
  const positive = (number: number, name: string): number => {
    if (number > 0) return number;
    throw queryError(`[${name}] of [rank_feature] must be above 0`);
  };
  if (linear) return (value) => value;
  if (log) {
    if (!field.isPositive)
      throw queryError(`[log] would give [${field.name}] negative scores, as its impact is negative`);
    if (log.scaling_factor < 1) throw queryError('[scaling_factor] of [rank_feature] must be at least 1');
    return (value) => Math.log(fround(log.scaling_factor + value));
  }
  if (sigmoid) {
    const [pivot, exponent] = [positive(sigmoid.pivot, 'pivot'), positive(sigmoid.exponent, 'exponent')];
    // By the ratio, since either power alone may overflow.
    return (value) => 1 - 1 / ((value / pivot) ** exponent + 1);
  }
  return given?.pivot === undefined ? undefined : saturation(positive(given.pivot, 'pivot'));
}
