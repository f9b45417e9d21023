import { Buffer } from 'node:buffer';
import { parsingError } from '../../../base/errors.ts';
import { type Json, parseJson } from '../../../base/json.ts';
import { string } from '../../../base/shapes.ts';
import { defineQuery } from '../lowering/query-type.ts';

const NANOS_PER_CHARACTER = 10;

/** A query as base64-encoded JSON. */
export const wrapper = defineQuery(
  () => ({ query: string }),
  ({ query }, context, compile) => {
    context.meter.spend(query.length * NANOS_PER_CHARACTER);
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
