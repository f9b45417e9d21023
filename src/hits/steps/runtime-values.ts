/** The values of a runtime field, for `fields` and `docvalue_fields`. */

import { ascending } from '../../../base/ascending.ts';
import { COST } from '../../../base/costs.ts';
import type { Json } from '../../../base/json.ts';
import { memoryOfJson } from '../../../base/json-memory.ts';
import { Matches } from '../../match/batches/matcher.ts';
import { ScriptRows } from '../../match/batches/script-rows.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { fieldScript } from '../../script/document-script.ts';
import { type FetchedHit, setInSection } from './fetch-step.ts';
import type { RequestedField } from './field-list.ts';

/** Those of each hit, claimed. Unless they are to ascend, they are in the order in which they were emitted. */
export async function readRuntimeValues(
  { field, format }: Pick<RequestedField, 'field' | 'format'>,
  hits: readonly FetchedHit[],
  leaf: Leaf,
  ascends: boolean,
): Promise<Json[][]> {
  const { budget, responseMemory } = leaf.state;
  const script = fieldScript(field.name, leaf.planner.context, (document) => document.stored(field.name));
  budget.spend(COST.clause + hits.length * script.nanos);
  const shown: Json[][] = [];
  await new ScriptRows(script, leaf).each(Matches.of(hits.map(({ row }) => row)), (stored, at) => {
    budget.spend(stored.length * COST.formattedValue);
    const values = ascends ? stored.toSorted(ascending) : stored;
    shown[at] = values.map((value) =>
      field.family === 'number' && typeof value !== 'string' ? field.format(value, format) : String(value),
    );
    responseMemory.claim(memoryOfJson(shown[at]));
  });
  return shown;
}

export async function addRuntimeFields(
  requested: readonly RequestedField[],
  hits: readonly FetchedHit[],
  leaf: Leaf,
): Promise<void> {
  const additions = requested.map(async (one) => {
    for (const [at, values] of (await readRuntimeValues(one, hits, leaf, false)).entries()) {
      if (values.length > 0) setInSection(hits[at].json, 'fields', one.name, values);
    }
  });
  await Promise.all(additions);
}
