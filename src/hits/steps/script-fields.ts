import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import { type Json, shortestFloat } from '../../../base/json.ts';
import { boolean, json, lazily, object, parseShape } from '../../../base/shapes.ts';
import { dateFormat } from '../../../schema/dates/date-format.ts';
import { timeZone } from '../../../schema/dates/time-zone.ts';
import { scriptFormula } from '../../dsl/scoring/script.ts';
import { FormulaRows } from '../../match/batches/formula-rows.ts';
import { Matches } from '../../match/batches/matcher.ts';
import type { ValueType } from '../../script/script.ts';
import { addToSection, type FetchOption } from './fetch-step.ts';

const fieldShape = lazily(() => z.strictObject({ script: json, ignore_failure: boolean.default(false) }));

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
        const formula = scriptFormula(script, { returns: 'any' }, leaf.planner.context);
        leaf.state.budget.spend(hits.length * (formula.nanos + COST.error));
        const rows = new FormulaRows(formula, leaf);
        await rows.load(batch);
        for (const [at, hit] of hits.entries()) {
          let value: Json;
          try {
            value = show(rows.evaluate(at, 0), formula.type);
          } catch (error) {
            if (ignore_failure && error instanceof SkerryError) continue;
            throw error;
          }
          addToSection(leaf, hit.json, 'fields', name, [value]);
        }
      });
      await Promise.all(additions);
    },
  };
};

function show(value: number, type: ValueType): Json {
  if (type === 'boolean') return value !== 0;
  if (type === 'date') return dateFormat(undefined).format(value, timeZone(undefined));
  if (!Number.isFinite(value)) return String(value);
  return type === 'float' ? shortestFloat(value) : value;
}
