import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { isJsonObject, type Json } from '../../../base/json.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import { docTermsOf, docValuesOf } from '../../match/batches/doc-values.ts';
import { formatTerm, requireDocValues } from '../../rank/key-type.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { addToSection, type FetchedHit, type FetchOption } from './fetch-step.ts';
import { expandFieldList, parseFieldList, type RequestedField } from './field-list.ts';
import { readPointDocValues } from './point-doc-values.ts';
import { readRuntimeValues } from './runtime-values.ts';

/** A value as it is gathered and formatted, before the response has it. */
const BYTES_PER_VALUE = 48;

export function checkDocvalueFieldCount(count: number, { limits }: Schema): void {
  if (count <= limits.maxDocvalueFields) return;
  throw illegalArgument(
    `[docvalue_fields] asks for ${count} fields, but at most ${limits.maxDocvalueFields} are allowed. Raise the [index.max_docvalue_fields_search] setting, or use [fields].`,
  );
}

export const docvalueFields: FetchOption = (value) => {
  const patterns = parseFieldList(value, 'docvalue_fields');
  return {
    async run(hits, leaf) {
      const fields = expandFieldList(patterns, leaf).filter(({ field, isImplied }) => !isImplied || field.docValues);
      checkDocvalueFieldCount(fields.length, leaf.index.schema);
      leaf.state.budget.spend(fields.length * COST.clause);
      const memory = leaf.state.memory.scope();
      memory.claim(fields.length * hits.length * BYTES_PER_VALUE);
      const columns = await Promise.all(fields.map((requested) => readDocValues(requested, hits, leaf, memory)));
      for (const [column, { name }] of fields.entries()) {
        for (const [at, values] of columns[column].entries()) {
          // Where `fields` asks for the same field, its values win.
          const shown = hits[at].json.fields;
          if (values.length === 0 || (isJsonObject(shown) && Object.hasOwn(shown, name))) continue;
          addToSection(leaf, hits[at].json, 'fields', name, values);
        }
      }
      memory.release();
    },
  };
};

/** The values of each hit, ascending. */
async function readDocValues(
  { field, format }: RequestedField,
  hits: readonly FetchedHit[],
  leaf: Leaf,
  memory: MemoryAccount,
): Promise<Json[][]> {
  if (field.name === '_id') return hits.map(({ id }) => [id]);
  if (field.runtime) return readRuntimeValues({ field, format }, hits, leaf, true);
  if (field.family === 'point') return readPointDocValues(field, format, hits, leaf, memory);
  requireDocValues(field);
  const gathered = await docValuesOf(leaf, field)?.gather(
    Int32Array.from(hits, (hit) => hit.row),
    hits.length,
  );
  if (gathered === undefined) return [];
  const { starts, values } = gathered;
  const count = starts[hits.length];
  leaf.state.budget.spend(count * COST.formattedValue);
  memory.claim(Math.max(0, count - hits.length) * BYTES_PER_VALUE);
  let shown: Json[];
  if (field.family === 'number')
    shown = Array.from({ length: count }, (_, at) => field.format(gathered.exact(at), format));
  else {
    const terms = (await docTermsOf(leaf, field)?.termsAt(Array.from(values.subarray(0, count)))) ?? [];
    shown = terms.map((term) => formatTerm(term, field));
  }
  return hits.map((_, at) => shown.slice(starts[at], starts[at + 1]));
}
