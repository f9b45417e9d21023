import { grow } from '../../base/bytes/arrays.ts';
import { scriptFormula } from '../dsl/scoring/script.ts';
import { FormulaRows } from '../match/batches/formula-rows.ts';
import { scriptError } from '../script/script.ts';
import type { Leaf } from './leaf.ts';
import type { SortClause } from './sort.ts';
import { floatKeys, type KeyReader } from './sort-key.ts';

export function openScriptKeys(leaf: Leaf, { script = null }: SortClause): KeyReader {
  const formula = scriptFormula(script, { hasScore: true }, leaf.planner.context);
  const rows = new FormulaRows(formula, leaf);
  let floats = new Float64Array(0);
  return {
    async read(hits) {
      leaf.state.budget.spend(hits.length * formula.nanos);
      await rows.load(hits);
      floats = grow(floats, hits.length);
      for (let at = 0; at < hits.length; at++) {
        floats[at] = rows.evaluate(at, hits.scores[at]);
        if (Number.isNaN(floats[at]))
          throw scriptError('The script of a sort gave NaN, which has no place in an order');
      }
      return floatKeys(floats);
    },
  };
}
