/** The scripts of a search, which see `params` and `doc`. */
import { COST } from '../../base/costs.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import { type ArithmeticSetting, arithmeticOf } from './arithmetic.ts';
import { type Program, programOf } from './interpreter/program.ts';
import { DOC } from './library/documents.ts';
import { READS_CLOCK } from './library/library.ts';
import { readScript } from './read-script.ts';
import type { Arithmetic, RowScript, ScriptContext } from './script.ts';
import { ScriptMap } from './values/collections.ts';
import { asDouble } from './values/numbers.ts';
import { Run, type ScriptDocument, type Setting } from './values/run.ts';
import { fillMap } from './values/spelling.ts';
import { asBoolean, double, type Value } from './values/value.ts';

export interface ScriptOptions {
  /** Whether it has `_score`. */
  readonly hasScore?: boolean;
  /** Whether it has `_value`. */
  readonly hasValue?: boolean;
  /** Added to the script's own. */
  readonly params?: JsonObject;
  /** Where it is set, the script may take the fast path. */
  readonly gives?: ArithmeticSetting['gives'];
}

export interface ScriptInputs extends Pick<Setting, 'emit'> {
  readonly score?: number;
  readonly value?: Value;
}

/** `params`, with the further key `_source`, which reads the document when it is first asked for. */
class Params extends ScriptMap {
  override get(key: Value, run: Run): Value {
    if (key !== '_source' || !run.setting.document) return super.get(key, run);
    run.source ??= run.setting.document.source(run);
    return run.source;
  }

  override has(key: Value, run: Run): boolean {
    return key === '_source' || super.has(key, run);
  }
}

export class DocumentScript {
  readonly readsScore: boolean;
  private readonly program: Program;
  private readonly params: Value;
  private readonly arithmetic: Arithmetic | undefined;

  constructor(
    script: Json,
    private readonly context: ScriptContext,
    private readonly options: ScriptOptions,
  ) {
    const { source, params: own } = readScript(script);
    const { meter, schema } = context;
    const { hasScore, hasValue, gives } = options;
    const variables = [
      { type: 'def', name: 'params' },
      { type: 'def', name: 'doc' },
    ];
    if (hasScore) variables.push({ type: 'double', name: '_score' });
    if (hasValue) variables.push({ type: 'def', name: '_value' });
    this.program = programOf(source, variables, meter);
    const { uses, tree } = this.program;
    this.readsScore = hasScore === true && uses.has('_score');
    // Keeps the answer out of caches, even if no row gets as far as the clock.
    if (READS_CLOCK.some((name) => uses.has(name))) context.now();
    const params = { ...own, ...options.params };
    const run = new Run(context);
    this.params = fillMap(new Params(run), params, run, true);
    meter.spend(gives ? tree.tokens * COST.mapEntry : 0);
    this.arithmetic = gives && arithmeticOf(tree, { params, schema, gives });
  }

  /** `finish` gets undefined if the script ends without a value. */
  execute<Result>(
    document: ScriptDocument,
    { score = 0, value = null, emit }: ScriptInputs,
    finish: (value: Value | undefined, run: Run) => Result,
  ): Result {
    const { meter, now } = this.context;
    const run = new Run({ meter, now, document, emit });
    run.spend(COST.mapEntry);
    const locals = [this.params, DOC];
    if (this.options.hasScore) locals.push(double(score));
    if (this.options.hasValue) locals.push(value);
    return finish(this.program.execute(run, locals), run);
  }

  get fields(): Iterable<string> {
    return this.program.fields;
  }

  /** `finish` must agree with the fast path on numbers and booleans. */
  forRows<Result>(finish: (value: Value | undefined, run: Run) => Result): RowScript<Result> {
    const { context, fields, arithmetic, program } = this;
    const nanos = arithmetic ? program.tree.tokens * COST.scriptOperation : COST.mapEntry;
    return { context, fields, arithmetic, nanos, run: (document, score) => this.execute(document, { score }, finish) };
  }
}

/** True is 1. A script that ends without a value gives 0. */
export const numberScript = (script: Json, context: ScriptContext, options: ScriptOptions = {}): RowScript<number> =>
  new DocumentScript(script, context, { gives: 'number', ...options }).forRows((value) => {
    if (value === undefined) return 0;
    return options.gives === 'boolean' ? Number(asBoolean(value)) : asDouble(value);
  });

/** Something other than a script that is made of the values of one field, which may be a runtime field. */
export const fieldScript = <Result>(
  name: string,
  context: ScriptContext,
  run: RowScript<Result>['run'],
): RowScript<Result> => ({
  context,
  fields: [name],
  nanos: COST.mapEntry,
  run,
});
