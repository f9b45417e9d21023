import * as z from 'zod';
import { illegalArgument } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { parseShape, string } from '../../../base/shapes.ts';
import { HASH_COLUMN } from '../../../segments/io/footer.ts';
import type { Formula } from '../../script/script.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import { numericField } from './script.ts';

const shape = lazy(() => z.strictObject({ seed: string.optional(), field: string.default('_id') }));

/** These stand for the document itself, and so for the hash of its content, which no merge changes. */
const IDENTITY_FIELDS = new Set(['_id', '_seq_no']);
const SCORE_BITS = 24;

/** Evenly spread over `[0, 1)`, and the same for the same seed and value. */
export function randomScore(body: JsonObject, context: QueryContext): Formula {
  const { seed = String(context.now()), field } = parseShape(shape(), body, 'random_score');
  const column = IDENTITY_FIELDS.has(field) ? HASH_COLUMN : numericField(field, context)?.name;
  if (column === undefined) throw illegalArgument(`[random_score] field [${field}] is not mapped`);
  const salt = [...seed].reduce((hash, char) => mix(hash, char.charCodeAt(0)), 1);
  const value = new Float64Array(1);
  const words = new Int32Array(value.buffer);
  return {
    fields: [column],
    evaluate(row) {
      value[0] = row.count(0) > 0 ? row.value(0, 0) : 0;
      return (mix(mix(salt, words[0]), words[1]) >>> (32 - SCORE_BITS)) / 2 ** SCORE_BITS;
    },
  };
}

/** With the constants of MurmurHash3's finalizer. */
function mix(hash: number, word: number): number {
  let mixed = hash ^ word;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}
