import * as z from 'zod';
import { illegalArgument, parsingError } from '../../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { boolean, isScalar, parseShape, string } from '../../../base/shapes.ts';
import { valuesAt } from '../../../schema/fields/source-paths.ts';
import type { DraftPlan } from '../../plan/plan.ts';
import { onField } from '../fields/search-field.ts';
import { termsPlan } from '../fields/values.ts';
import { deferred } from '../lowering/combine.ts';
import { onlyField, type QueryContext, type QueryType, withBoostAndName } from '../lowering/query-type.ts';

const lookupShape = lazy(() =>
  z.strictObject({
    index: string.optional(),
    id: string,
    path: string,
    routing: string.optional(),
    store: boolean.optional(),
  }),
);

export const terms: QueryType = (name, body, context) => {
  // A field is told from a parameter by its value, so that it may be called `boost`.
  const entries = Object.entries(body).filter(([key, value]) => value !== null || (key !== 'boost' && key !== '_name'));
  const fields = Object.fromEntries(entries.filter(([, value]) => !isScalar(value)));
  return withBoostAndName(name, Object.fromEntries(entries.filter(([, value]) => isScalar(value))), (others) => {
    const [other] = Object.keys(others);
    if (other === 'minimum_should_match') {
      throw parsingError('[terms] does not support [minimum_should_match]; use [terms_set] or [bool]');
    }
    const [fieldName, values] = other === undefined ? onlyField(name, fields) : [other];
    if (isJsonObject(values)) return lookUp(fieldName, values, context);
    if (Array.isArray(values)) return anyValue(fieldName, values, context);
    throw parsingError(`[terms] query needs an array of values, or a lookup, for [${fieldName}]`);
  });
};

function lookUp(fieldName: string, lookup: JsonObject, context: QueryContext): DraftPlan {
  const { index = context.indexName, id, path, store } = parseShape(lookupShape(), lookup, 'terms lookup');
  return deferred(async () => {
    const document = await context.getDocument(index, id);
    const values = store ? [getKey(document?.stored ?? {}, path) ?? []].flat() : valuesAt(document?.source, path);
    return anyValue(
      fieldName,
      values.filter((value) => value !== null),
      context,
    );
  });
}

function anyValue(fieldName: string, values: Json[], context: QueryContext): DraftPlan {
  const limit = context.schema.limits.maxTermsCount;
  if (values.length > limit) {
    throw illegalArgument(
      `The [terms] query has ${values.length} terms, more than the ${limit} that [index.max_terms_count] allows`,
    );
  }
  if (!values.every(isScalar)) throw parsingError('The values of a [terms] query must be strings, numbers or booleans');
  return onField(fieldName, context, (field) => termsPlan(field, values, context));
}
