/** Gathers the results of a job's tasks in input order, so that the outcome is the same however they were shared out. */
import { illegalArgument } from '../../base/errors.ts';
import { stringifyJson } from '../../base/json.ts';
import type { Schema } from '../../schema/schema.ts';
import { type BadRecord, describePlace } from '../inputs/records/source.ts';
import { type BuildEnvironment, buildTask, type Run, type TaskResult } from './build-task.ts';
import { schemaFromText, uniteSchemas } from './definitions.ts';
import type { JobPlan } from './plan.ts';
import type { Task } from './tasks.ts';
import { firstOrdinals, REPLACED, UNCHANGED } from './verdicts.ts';

/** Whatever builds tasks: this thread, or a pool. */
export interface Builders {
  readonly count: number;
  /** A task's bytes may move to another thread, so the task is handed back. */
  build(plan: JobPlan, definition: string, task: Task): Promise<{ result: TaskResult; task: Task }>;
  /** Gives up memory. Building may start again later. */
  rest?(): Promise<void>;
}

export const localBuilders = (environment: BuildEnvironment): Builders => ({
  count: 1,
  build: async (plan, definition, task) => ({ result: await buildTask(environment, plan, definition, task), task }),
});

export class Draft {
  schema: Schema;
  readonly runs: Run[] = [];
  readonly verdicts: Uint8Array;
  records = 0;
  rejected = 0;
  private definition: string;

  constructor(readonly plan: JobPlan) {
    this.definition = plan.definition;
    this.schema = schemaFromText(plan.definition);
    this.verdicts = new Uint8Array(firstOrdinals(plan.base)[plan.base.length]);
  }

  /**
   * Builds the tasks, several at a time, and yields their results in order. `known` offers one that was built before.
   * A task that guessed a new field's type differently from an earlier task is built again, with that type.
   */
  async *build(
    tasks: AsyncIterable<Task>,
    builders: Builders,
    known?: (task: Task) => TaskResult | undefined,
  ): AsyncIterable<TaskResult> {
    const pending: ReturnType<Builders['build']>[] = [];
    const settle = async (count: number): Promise<TaskResult[]> => {
      const results: TaskResult[] = [];
      for (const building of pending.splice(0, count)) {
        let { result, task } = await building;
        while (!this.accept(result)) ({ result, task } = await builders.build(this.plan, this.definition, task));
        results.push(result);
      }
      return results;
    };
    // With threads, one more task waits its turn, so that none stands idle while the input is read.
    const ahead = builders.count > 1 ? builders.count : 0;
    for await (const task of tasks) {
      const result = known?.(task);
      const building = result ? Promise.resolve({ result, task }) : builders.build(this.plan, this.definition, task);
      // Its failure is thrown when its turn comes.
      building.catch(() => {});
      pending.push(building);
      yield* await settle(pending.length - ahead);
    }
    yield* await settle(pending.length);
  }

  /** Adds the next result, unless it would have come out differently with the fields that earlier tasks added. */
  accept(result: TaskResult): boolean {
    const schema = this.schemaAfter(result);
    if (!schema) return false;
    if (result.rejects.length > 0 && !this.plan.options.skipBad) throw rejection(result.rejects[0]);
    if (schema !== this.schema) this.definition = stringifyJson(schema.definition);
    this.schema = schema;
    for (const run of result.runs) {
      this.runs.push(run);
      for (let at = 1; at < run.replaces.length; at += 2) this.verdicts[run.replaces[at]] = REPLACED;
    }
    for (const ordinal of result.unchanged) this.verdicts[ordinal] = UNCHANGED;
    this.records += result.records;
    this.rejected += result.rejects.length;
    return true;
  }

  private schemaAfter({ definitionBefore, definitionAfter, rejects }: TaskResult): Schema | undefined {
    const isStale = definitionBefore !== this.definition;
    if (isStale && rejects.length > 0) return undefined;
    if (definitionAfter === definitionBefore || definitionAfter === this.definition) return this.schema;
    const after = schemaFromText(definitionAfter);
    return isStale ? uniteSchemas(this.schema, after) : after;
  }
}

const RETYPE = `If the record is right, give the field's type in --config, as in {"mappings": {"properties": {"price": {"type": "double"}}}}.`;

function rejection(record: BadRecord): Error {
  const problem = `${describePlace(record)}: ${record.reason}. The index is unchanged.`;
  const remedy = 'Mend the record, or pass --skip-bad to leave out bad ones.';
  return illegalArgument(record.isMisfit ? `${problem} ${remedy} ${RETYPE}` : `${problem} ${remedy}`);
}
