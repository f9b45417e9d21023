import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import type { Json } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { boolean, json, object, parseShape } from '../../../base/shapes.ts';
import { Matches } from '../../match/batches/matcher.ts';
import { ScriptRows } from '../../match/batches/script-rows.ts';
import { DocumentScript } from '../../script/document-script.ts';
import { isIterable } from '../../script/values/collections.ts';
import type { Run } from '../../script/values/run.ts';
import { toJson } from '../../script/values/spelling.ts';
import { typeOf, type Value } from '../../script/values/value.ts';
import { addToSection, type FetchOption } from './fetch-step.ts';

const fieldShape = lazy(() => z.strictObject({ script: json, ignore_failure: boolean.default(false) }));

export const scriptFields: FetchOption = (value) => {
  const fields = Object.entries(parseShape(object, value, 'script_fields')).map(([name, field]) => ({
    name,
    ...parseShape(fieldShape(), field, `script_fields.${name}`),
  }));
  return {
    async run(hits, leaf) {
      // Before any starts, since they run side by side, and each would compile its script before it failed.
      leaf.state.budget.spend(fields.length * 2 * COST.clause);
      const batch = Matches.of(hits.map(({ row }) => row));
      const additions = fields.map(async ({ name, script, ignore_failure }) => {
        const compiled = new DocumentScript(script, leaf.planner.context, {}).forRows(shown);
        leaf.state.budget.spend(hits.length * (compiled.nanos + COST.error));
        const add = (values: Json, at: number): void => {
          if (!Array.isArray(values) || values.length > 0) addToSection(leaf, hits[at].json, 'fields', name, values);
        };
        await new ScriptRows(compiled, leaf).each(batch, add, ignore_failure ? () => {} : undefined);
      });
      await Promise.all(additions);
    },
  };
};

/** The items of a collection are the field's values. Anything else, an array too, is its one value. */
function shown(value: Value | undefined = null, run: Run): Json {
  const result = toJson(value, run);
  return isIterable(value) && typeOf(value) !== 'array' ? result : [result];
}
