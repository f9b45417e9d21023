import { Buffer } from 'node:buffer';
import { COST } from '../../../base/costs.ts';
import { parsingError, SkerryError } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import { string } from '../../../base/shapes.ts';
import { parseRequestJson } from '../../budget/request-json.ts';
import { defineQuery } from '../lowering/query-type.ts';

/** A query as base64-encoded JSON. */
export const wrapper = defineQuery(
  () => ({ query: string }),
  ({ query }, context, compile) => {
    context.meter.spend(query.length * 2 * COST.jsonCharacter);
    return compile(decode(query, context.meter));
  },
);

function decode(base64: string, meter: Meter): Json {
  try {
    return parseRequestJson(Buffer.from(base64, 'base64').toString(), 'it', meter);
  } catch (error) {
    if (!(error instanceof SkerryError) || error.type !== 'x_content_parse_exception') throw error;
    throw parsingError(`[wrapper] [query] must be a JSON query, encoded in base64. ${error.message}`);
  }
}
