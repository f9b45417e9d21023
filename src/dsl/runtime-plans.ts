/** Runtime fields have no terms or columns. So the plans that would read some become tests of each row's values. */
import { fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { unsupported } from '../../base/errors.ts';
import type { Field } from '../../schema/fields/field.ts';
import { FIELD_NAMES_FIELD } from '../../schema/fields/parsed-document.ts';
import { PAUSED } from '../budget/pause.ts';
import type { DraftPlan } from '../plan/plan.ts';
import { selectorTest } from '../plan/selector-test.ts';
import { mapChildren } from '../plan/walk.ts';
import { fieldScript } from '../script/document-script.ts';
import type { StoredValue } from '../script/values/run.ts';
import { termList } from './fields/values.ts';
import { anyOf, constantScore, deferred } from './lowering/combine.ts';
import { type QueryContext, requireExpensiveQueries } from './lowering/query-type.ts';
import { rowsWhere } from './scoring/script.ts';

export function withRuntimeFields(plan: DraftPlan, context: QueryContext): DraftPlan {
  const { runtimeFields } = context.schema;
  if (runtimeFields.size === 0) return plan;
  if (plan.kind === 'deferred') {
    return deferred(async (statistics, pacer) => {
      const resolved = await plan.resolve(statistics, pacer);
      return resolved === PAUSED ? PAUSED : withRuntimeFields(resolved, context);
    });
  }
  if (plan.kind === 'term_set' && plan.field === FIELD_NAMES_FIELD && plan.selector.type === 'list') {
    const names = plan.selector.terms.map((term) => fromUtf8(term));
    const computed = names.flatMap((name) => runtimeFields.get(name) ?? []);
    if (computed.length === 0) return plan;
    const indexed = termList(
      FIELD_NAMES_FIELD,
      names.filter((name) => !runtimeFields.has(name)),
    );
    return constantScore(anyOf([indexed, ...computed.map((field) => withValue(field, () => true, context))]));
  }
  const field = 'field' in plan ? runtimeFields.get(plan.field) : undefined;
  if (field) return withValue(field, testOf(plan, field, context), context);
  const inner = plan.kind === 'nested' ? { ...context, nestedPath: plan.path } : context;
  return mapChildren(plan, (child) => withRuntimeFields(child, inner));
}

type Test = (value: StoredValue) => boolean;

function testOf(plan: DraftPlan, field: Field, { meter }: QueryContext): Test {
  if (plan.kind === 'numbers') {
    return (value) => {
      meter.spend(plan.ranges.length * COST.arrayItem);
      return plan.ranges.some(({ min, max }) => min <= (value as number) && (value as number) <= max);
    };
  }
  if (plan.kind !== 'term' && plan.kind !== 'term_set')
    throw unsupported(`This query on the runtime field [${field.name}]`);
  const selects = selectorTest(plan.kind === 'term' ? { type: 'list', terms: [plan.term] } : plan.selector, meter);
  return (value) => {
    const text = String(value);
    meter.spend(COST.mapEntry + text.length * COST.character);
    return selects(field.family === 'ip' ? field.parse(text) : toUtf8(text));
  };
}

function withValue({ name }: Field, test: Test, context: QueryContext): DraftPlan {
  requireExpensiveQueries(`On the runtime field [${name}],`, context);
  return rowsWhere(
    fieldScript(name, context, (document) => Number(document.stored(name).some(test))),
    context,
  );
}
