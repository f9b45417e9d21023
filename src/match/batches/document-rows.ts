/**
 * A segment's rows as scripts see them. A script cannot wait, so what it reads is fetched first, for many rows at a
 * time. If it asks for something else, that is added, and the row is run again.
 */

import { ascending } from '../../../base/ascending.ts';
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Field } from '../../../schema/fields/field.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import { docValueKindOf } from '../../script/doc-values.ts';
import type { DocumentScript } from '../../script/document-script.ts';
import { emittedValues, scriptOf, sourceValues } from '../../script/runtime-field.ts';
import type { ScriptContext } from '../../script/script.ts';
import type { Run, ScriptDocument, StoredValue } from '../../script/values/run.ts';
import { fromJson } from '../../script/values/spelling.ts';
import { fail, quoted, Sequence, scriptError, type Value } from '../../script/values/value.ts';
import { isMetadata, type Loaded, type Loader, loaderOf, loadSources, rowsThatFit } from './document-loaders.ts';
import type { SegmentScope } from './scope.ts';

/** Thrown through the script, which cannot catch it. */
const NOT_LOADED = Symbol();
/** Of runtime fields that read each other, as in Elasticsearch. */
const MAX_CHAIN = 5;

export class DocumentRows implements ScriptDocument {
  place = 0;
  /** The present row's position among those that are loaded. */
  private at = 0;
  private readonly memory: MemoryAccount;
  private readonly loaders = new Map<string, Loader>();
  private readonly loaded = new Map<string, Loaded>();
  private wantsSources = false;
  private sources: readonly (JsonObject | undefined)[] | undefined;
  private readonly scripts = new Map<Field, DocumentScript | undefined>();
  private readonly chain: string[] = [];
  /** What has been worked out, each for the row at its `place`. */
  private readonly known = new Map<string, { place: number; stored: readonly StoredValue[]; values?: Sequence }>();

  constructor(
    private readonly scope: SegmentScope,
    private readonly context: ScriptContext,
    fields: Iterable<string>,
  ) {
    this.memory = scope.state.memory.scope();
    for (const name of fields) this.want(name, 0);
  }

  /** Makes each of the rows, which must not descend, the present one. `visit` must change nothing until it has read all. */
  async each(rows: Int32Array, length: number, visit: (at: number) => void): Promise<void> {
    for (let at = 0; at < length; ) {
      const start = at;
      const end = Math.min(length, start + rowsThatFit(this.scope.segment, rows[start], this.wantsSources));
      try {
        await this.load(rows.subarray(start, end));
        for (; at < end; at++) {
          this.at = at - start;
          this.place = this.scope.position + rows[at];
          visit(at);
        }
      } catch (thrown) {
        if (thrown !== NOT_LOADED) throw thrown;
      } finally {
        this.loaded.clear();
        this.sources = undefined;
        this.memory.release();
      }
    }
  }

  has(name: string): boolean {
    return isMetadata(name) || this.context.schema.field(name) !== undefined;
  }

  stored(name: string): readonly StoredValue[] {
    return this.entryOf(name).stored;
  }

  values(name: string): Sequence {
    const entry = this.entryOf(name);
    if (entry.values) return entry.values;
    const field = isMetadata(name) ? undefined : this.context.schema.field(name);
    const kind = field && docValueKindOf(field);
    const stored = field?.runtime ? entry.stored.toSorted(ascending) : entry.stored;
    entry.values = new Sequence(
      'DocValues',
      stored.map((value) => (kind ? kind.toValue(value, field) : value)),
      name,
    );
    return entry.values;
  }

  source(run: Run): Value {
    return fromJson(this.sourceJson() ?? {}, run);
  }

  private sourceJson(): JsonObject | undefined {
    this.wantsSources = true;
    if (!this.sources) throw NOT_LOADED;
    return this.sources[this.at];
  }

  private entryOf(name: string) {
    const known = this.known.get(name);
    if (known?.place === this.place) return known;
    const stored = this.read(name);
    this.context.meter.spend(COST.mapLookup + stored.length * COST.comparison);
    const entry = { place: this.place, stored, values: undefined as Sequence | undefined };
    this.known.set(name, entry);
    return entry;
  }

  private read(name: string): readonly StoredValue[] {
    const loaded = this.loaded.get(name);
    if (loaded) return loaded(this.at);
    const field = this.context.schema.field(name);
    if (field?.runtime) return this.compute(field);
    this.want(name, 0);
    if (this.loaders.has(name)) throw NOT_LOADED;
    const problem = field
      ? `of type [${field.type}] has no doc values that a script can read`
      : 'is not in the mapping';
    return fail('IllegalArgumentException', `the field ${quoted(name)} ${problem}`);
  }

  private compute(field: Field): StoredValue[] {
    const { chain, context } = this;
    const script = this.scriptOf(field);
    if (!script) return sourceValues(this.sourceJson(), field, context.meter);
    if (chain.includes(field.name) || chain.length === MAX_CHAIN) {
      throw scriptError(
        `Runtime fields read each other in a circle, or more than ${MAX_CHAIN} deep: ${[...chain, field.name].join(', ')}`,
      );
    }
    chain.push(field.name);
    try {
      return emittedValues(script, field, this, context.meter);
    } finally {
      chain.pop();
    }
  }

  private scriptOf(field: Field): DocumentScript | undefined {
    return remembered(this.scripts, field, () => scriptOf(field, this.context));
  }

  /** Passes over what cannot be read, since the script may never get to it. */
  private want(name: string, depth: number): void {
    this.context.meter.spend(COST.mapEntry);
    const field = this.context.schema.field(name);
    if (field?.runtime) {
      if (depth === MAX_CHAIN || this.scripts.has(field)) return;
      for (const inner of this.scriptOf(field)?.fields ?? []) this.want(inner, depth + 1);
    } else if (!this.loaders.has(name)) {
      const loader = loaderOf(name, field, this.scope, this.memory);
      if (loader) this.loaders.set(name, loader);
    }
  }

  private async load(rows: Int32Array): Promise<void> {
    const loads = Array.from(this.loaders, async ([name, load]) => void this.loaded.set(name, await load(rows)));
    [this.sources] = await Promise.all([
      this.wantsSources ? loadSources(rows, this.scope, this.memory) : undefined,
      ...loads,
    ]);
  }
}
