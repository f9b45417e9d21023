import { Buffer } from 'node:buffer';
import { COST } from '../../../base/costs.ts';
import { parsingError } from '../../../base/errors.ts';
import { type Json, parseJson } from '../../../base/json.ts';
import { string } from '../../../base/shapes.ts';
import { defineQuery } from '../lowering/query-type.ts';

/** A query as base64-encoded JSON. */
export const wrapper = defineQuery(
  () => ({ query: string }),
  ({ query }, context, compile) => {
    context.meter.spend(query.length * 2 * COST.jsonCharacter);
    return compile(decode(query));
  },
);

function decode(base64: string): Json {
  try {
    return parseJson(Buffer.from(base64, 'base64').toString());
  } catch {
    throw parsingError('[wrapper] [query] must be a JSON query, encoded in base64');
  }
}
