/** A script as a request spells it, and the fields that scripts and score functions may read. */

import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { illegalArgument, unsupported } from '../../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import { lazily, object, parseShape, string } from '../../../base/shapes.ts';
import type { NumberField } from '../../../schema/fields/field.ts';
import { compileScript } from '../../script/compile-script.ts';
import type { Formula, Script, ScriptEnvironment, ValueType } from '../../script/script.ts';
import type { QueryContext } from '../lowering/query-type.ts';

const scriptShape = lazily(() =>
  z.strictObject({
    source: string,
    lang: string.default('painless'),
    params: object.default({}),
    options: z.strictObject({}).optional(),
  }),
);

export function readScript(script: Json, meter: Meter): { source: string; params: JsonObject } {
  const { id, inline, ...rest }: JsonObject = isJsonObject(script) ? script : { source: script };
  if (id !== undefined) throw unsupported("A stored script in an alias's filter, a wrapper or a custom query");
  const { source, lang, params } = parseShape(scriptShape(), { source: inline, ...rest }, 'script');
  if (lang !== 'painless') throw unsupported(`The script language [${lang}]`);
  meter.spend(source.length * COST.parsedCharacter);
  return { source, params };
}

/** `options.params` are added to the script's own. */
export function scriptFormula(
  script: Json,
  options: Partial<Pick<ScriptEnvironment, 'params' | 'hasScore' | 'returns'>>,
  context: QueryContext,
): Script {
  const { source, params } = readScript(script, context.meter);
  return compileScript(source, {
    ...options,
    params: { ...params, ...options.params },
    column(name) {
      const field = numericField(name, context);
      return field && { name: field.name, type: typeInScripts(field) };
    },
  });
}

/** Undefined if it is unmapped. */
export function numericField(name: string, { schema }: QueryContext): NumberField | undefined {
  const field = schema.field(name);
  if (field === undefined) return undefined;
  if (field.family !== 'number') {
    throw illegalArgument(
      `Field [${name}] is of type [${field.type}], but scripts and score functions read only numbers, dates and booleans`,
    );
  }
  if (!field.docValues)
    throw illegalArgument(`Field [${name}] has no doc values, which scripts and score functions need`);
  return field;
}

function typeInScripts({ kind, isInteger }: NumberField): ValueType {
  if (kind !== 'number') return kind;
  return isInteger ? 'long' : 'double';
}

export function scoreScript(script: Json, context: QueryContext): Formula {
  const formula = scriptFormula(script, { hasScore: true }, context);
  return {
    ...formula,
    evaluate(row) {
      const score = formula.evaluate(row);
      if (score >= 0) return score;
      throw illegalArgument(`[script_score] must give a score of at least 0, but gave [${score}]`);
    },
  };
}
