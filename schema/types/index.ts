import { binaryType } from './binary.ts';
import { booleanType } from './boolean.ts';
import { completionType } from './completion.ts';
import { constantKeywordType } from './constant-keyword.ts';
import { dateType, MILLISECONDS, NANOSECONDS } from './date.ts';
import type { FieldType } from './field-type.ts';
import { flattenedType } from './flattened.ts';
import { floatType, roundToHalf, scaledFloatType } from './float.ts';
import { geoPointType } from './geo-point.ts';
import { integerType, signed } from './integer.ts';
import { ipType } from './ip.ts';
import { keywordType } from './keyword.ts';
import { DATE_RANGE, floatRange, IP_RANGE, integerRange, rangeType } from './range.ts';
import { rankFeaturesType, rankFeatureType } from './rank-feature.ts';
import { searchAsYouTypeType } from './search-as-you-type.ts';
import { matchOnlyTextType, textType } from './text.ts';
import { tokenCountType } from './token-count.ts';
import { wildcardType } from './wildcard.ts';

/** The types that hold values. `object`, `nested` and `alias` only give a mapping its shape. */
export const FIELD_TYPES: Readonly<Record<string, FieldType>> = {
  text: textType,
  match_only_text: matchOnlyTextType,
  keyword: keywordType,
  constant_keyword: constantKeywordType,
  wildcard: wildcardType,
  search_as_you_type: searchAsYouTypeType,
  completion: completionType,
  token_count: tokenCountType,
  byte: integerType(signed(8)),
  short: integerType(signed(16)),
  integer: integerType(signed(32)),
  long: integerType(signed(64)),
  unsigned_long: integerType({ min: 0, max: 2n ** 64n - 1n }),
  half_float: floatType(roundToHalf),
  float: floatType(Math.fround),
  double: floatType(Number),
  scaled_float: scaledFloatType,
  boolean: booleanType,
  date: dateType(MILLISECONDS),
  date_nanos: dateType(NANOSECONDS),
  ip: ipType,
  binary: binaryType,
  geo_point: geoPointType,
  flattened: flattenedType,
  flat_object: flattenedType,
  rank_feature: rankFeatureType,
  rank_features: rankFeaturesType,
  integer_range: rangeType(integerRange(32)),
  long_range: rangeType(integerRange(64)),
  float_range: rangeType(floatRange(32)),
  double_range: rangeType(floatRange(64)),
  date_range: rangeType(DATE_RANGE),
  ip_range: rangeType(IP_RANGE),
};
