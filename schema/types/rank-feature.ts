/**
 * Numbers that only raise scores. As in Lucene, each keeps the exponent of a float and eight bits of its fraction.
 *
 * A row has one term for a feature's presence, and one for each of those 16 bits that is set. So any number of features
 * share one field of terms, and the terms' document frequencies give a feature's mean, which is its default pivot.
 */
import { illegalArgument } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import type { CommonField, FeatureField } from '../fields/field.ts';
import { expected, flag, OBJECT, type Parameters, preview, readObject, updatable } from '../fields/parameters.ts';
import { mappingError } from '../fields/problems.ts';
import { toDouble } from './decimal.ts';
import { type FieldType, type Mapper, plainLayout } from './field-type.ts';
import { isImmense } from './keyword.ts';

const KEPT_BITS = 16;
const DROPPED_BITS = 15;
const LEAST_NORMAL_FLOAT = 2 ** -126;
const LAYOUT = plainLayout(false);

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

/** The number that the kept bits stand for. */
export function featureValue(bits: number): number {
  floatBits[0] = bits << DROPPED_BITS;
  return float[0];
}

export const presenceTerm = (feature: string): string => `:${feature}`;

/** From the lowest bit up. */
export const bitTerms = (feature: string): string[] =>
  Array.from({ length: KEPT_BITS }, (_, bit) => `${bit}:${feature}`);

type Feature = readonly [name: string, bits: number];

function readBits(value: Json, { isPositive }: FeatureField): number {
  const given = Math.fround(toDouble(value));
  float[0] = isPositive ? given : 1 / given;
  if (float[0] >= LEAST_NORMAL_FLOAT && Number.isFinite(float[0])) return floatBits[0] >>> DROPPED_BITS;
  throw expected('a float above 0', value);
}

const featureField = (common: CommonField, mapping: JsonObject, feature: string | undefined): FeatureField => ({
  ...common,
  family: 'feature',
  searchable: feature !== undefined,
  docValues: false,
  termsField: common.name,
  feature,
  isPositive: mapping.positive_score_impact !== false,
});

const indexFeatures =
  ({ name }: FeatureField): Mapper<Feature[]>['index'] =>
  (values, entries) => {
    const features = values.flat();
    if (new Map(features).size < features.length) {
      throw mappingError(`A feature of the field [${name}] has several values in one document, but may have only one`);
    }
    const terms = features.flatMap(([feature, bits]) => [
      presenceTerm(feature),
      ...bitTerms(feature).filter((_, bit) => (bits >>> bit) & 1),
    ]);
    if (terms.length > 0) entries.push({ kind: 'terms', field: name, layout: LAYOUT, values: terms });
  };

const PARAMETERS: Parameters = { positive_score_impact: flag(true), meta: updatable(OBJECT) };

export const rankFeatureType: FieldType = {
  parameters: PARAMETERS,
  create(common, mapping): Mapper<Feature[]> {
    const field = featureField(common, mapping, '');
    return { field, read: (value) => [['', readBits(value, field)]], index: indexFeatures(field) };
  },
};

export const rankFeaturesType: FieldType = {
  parameters: PARAMETERS,
  create(common, mapping): Mapper<Feature[]> {
    const field = featureField(common, mapping, undefined);
    return {
      field,
      read: (object) =>
        Object.entries(readObject(object)).flatMap(([feature, value]): Feature[] => {
          if (isImmense(feature)) throw illegalArgument(`the name of the feature [${preview(feature)}] is too long`);
          return value === null ? [] : [[feature, readBits(value, field)]];
        }),
      member: (feature) => ({
        ...field,
        name: `${field.name}.${feature}`,
        sourcePath: `${field.sourcePath}.${feature}`,
        feature,
      }),
      index: indexFeatures(field),
    };
  },
};
