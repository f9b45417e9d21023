import { COST } from '../../base/costs.ts';
import { remembered } from '../../base/lazy.ts';
import type { Head, Snapshot } from '../../indexer/commit/head.ts';
import type { Weighed } from '../../indexer/commit/recent-values.ts';
import type { SharedDefinition } from '../../indexer/commit/shared-definitions.ts';
import type { Schema } from '../../schema/schema.ts';
import type { Budget } from '../budget/budget.ts';
import type { MemoryAccount } from '../budget/memory-account.ts';

/** So much of what a request holds is surely in the isolate's caches too, which have bounds of their own. */
const UNCLAIMED_BYTES = 4 * 2 ** 20;

/** The manifests and schemas that one request holds until it ends, each paid for once. */
export class HeldIndexes {
  private readonly parts = new Set<Weighed>();
  private readonly schemas = new Map<string, Schema>();
  private bytes = 0;

  constructor(
    private readonly budget: Budget,
    private readonly memory: MemoryAccount,
  ) {}

  /** The head's snapshot as the request uses it: asking for its schema is what builds, meters and claims that. */
  hold({ snapshot, parts }: Head): Snapshot | undefined {
    for (const part of parts) {
      if (!this.parts.has(part)) this.claim(part.bytes);
      this.parts.add(part);
    }
    return snapshot && new HeldSnapshot(snapshot, this);
  }

  schemaOf(definition: SharedDefinition): Schema {
    return remembered(this.schemas, definition.digest, () => {
      // The cache keeps the latest schema whatever its size, and no index may be too large to search alone.
      if (this.schemas.size > 0) this.claim(definition.schemaBytes);
      return this.borrow(definition);
    });
  }

  /** For a look at a schema that is then let go. */
  borrow(definition: SharedDefinition): Schema {
    const onBuilt = (): void => this.budget.spendOnLoading(definition.text.length * COST.parsedCharacter);
    return this.schemas.get(definition.digest) ?? definition.schema(onBuilt);
  }

  private claim(bytes: number): void {
    const claimed = Math.min(bytes, this.bytes + bytes - UNCLAIMED_BYTES);
    if (claimed > 0) this.memory.claim(claimed);
    this.bytes += bytes;
  }
}

class HeldSnapshot implements Snapshot {
  readonly name: string;
  readonly manifest: Snapshot['manifest'];
  readonly definition: SharedDefinition;

  constructor(
    { name, manifest, definition }: Snapshot,
    private readonly holder: HeldIndexes,
  ) {
    this.name = name;
    this.manifest = manifest;
    this.definition = definition;
  }

  get schema(): Schema {
    return this.holder.schemaOf(this.definition);
  }
}
