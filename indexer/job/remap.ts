import { Bitset } from '../../base/bytes/bitset.ts';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { remembered } from '../../base/lazy.ts';
import { routingOf, withRouting } from '../../schema/metadata-fields.ts';
import type { Schema } from '../../schema/schema.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import { documentBatches, findTwins, liveRows, sourceDisabled } from '../build/documents.ts';
import { SegmentBuilder } from '../build/segment-builder.ts';
import type { Workspace } from '../build/workspace.ts';
import { SCOPE_FIELD, withScopeField } from './definitions.ts';
import { firstOrdinals } from './verdicts.ts';

/** Small enough for a Worker. */
const BUILDER_BYTES = 32 << 20;
const UNTRACED = -1;

/**
 * Indexes stored documents again under another schema. They keep their order, versions and sequence numbers.
 * It remembers its work, so that after a lost race it has only to catch up with what others wrote.
 */
export class Remapper {
  private readonly outputs: Segment[] = [];
  /** By the key of an input: for each row, the ordinal of its document among the outputs' rows. */
  private readonly ordinals = new Map<string, Int32Array>();
  private builder: SegmentBuilder;
  private builtRows = 0;

  constructor(
    /** Grows by the fields that documents add. */
    public schema: Schema,
    private readonly workspace: Workspace,
  ) {
    this.builder = new SegmentBuilder(schema.gramFields);
  }

  /** Segments with just the live documents of `inputs`, less the rows `doomed` of each. */
  async remap(inputs: readonly Segment[], doomed: readonly (readonly number[])[]): Promise<SegmentEntry[]> {
    const earlier = [...this.outputs];
    const wanted: number[][] = [];
    for (const [at, segment] of inputs.entries()) {
      const isDoomed = new Set(doomed[at]);
      const rows = (await liveRows(segment)).filter((row) => !isDoomed.has(row));
      const ordinals = remembered(this.ordinals, segment.entry.key, () => new Int32Array(segment.rows).fill(UNTRACED));
      for (const batch of documentBatches(
        segment,
        rows.filter((row) => ordinals[row] === UNTRACED),
      )) {
        await this.add(segment, await this.trace(segment, batch, ordinals, earlier), ordinals);
      }
      wanted.push(rows.map((row) => ordinals[row]));
    }
    await this.flush();
    return this.outputsWith(wanted.flat());
  }

  /** A merge may have moved documents that are done. Notes those, and returns the other rows. */
  private async trace(
    segment: Segment,
    rows: number[],
    ordinals: Int32Array,
    outputs: readonly Segment[],
  ): Promise<number[]> {
    if (outputs.length === 0) return rows;
    const firsts = firstOrdinals(outputs.map(({ entry }) => entry));
    for (const [at, twin] of (await findTwins(segment, rows, outputs)).entries()) {
      if (twin) ordinals[rows[at]] = firsts[twin.segment] + twin.row;
    }
    return rows.filter((row) => ordinals[row] === UNTRACED);
  }

  private async add(segment: Segment, rows: number[], ordinals: Int32Array): Promise<void> {
    if (rows.length === 0) return;
    const [documents, identities] = await Promise.all([segment.documents(rows), segment.identities(rows)]);
    for (const [at, { id, source, stored }] of documents.entries()) {
      if (!source) throw sourceDisabled(id, 'indexed under the new mapping');
      // Guessed from its values it would be text, and a scope could no longer find its documents.
      if (SCOPE_FIELD in source && !this.schema.field(SCOPE_FIELD)) this.schema = withScopeField(this.schema);
      try {
        const { document, schema } = this.schema.parseDocument(id, source);
        ordinals[rows[at]] =
          this.builtRows + this.builder.add(withRouting(document, routingOf(stored)), identities[at]);
        this.schema = schema;
      } catch (error) {
        if (!(error instanceof SkerryError)) throw error;
        throw illegalArgument(`Document [${id}] does not fit the mapping: ${error.message}. The index is unchanged.`);
      }
    }
    if (this.builder.memoryBytes > BUILDER_BYTES) await this.flush();
  }

  private async flush(): Promise<void> {
    const { builder, workspace } = this;
    if (builder.documents === 0) return;
    const output = await workspace.open(await workspace.write((sink, format) => builder.finish(sink, format)));
    this.outputs.push(output);
    this.builtRows += output.rows;
    this.builder = new SegmentBuilder(this.schema.gramFields);
  }

  private async outputsWith(ordinals: readonly number[]): Promise<SegmentEntry[]> {
    const isWanted = new Bitset(this.builtRows);
    for (const ordinal of ordinals) isWanted.add(ordinal);
    const firsts = firstOrdinals(this.outputs.map(({ entry }) => entry));
    const others = this.outputs.map(async (output, at) =>
      (await liveRows(output)).filter((row) => !isWanted.has(firsts[at] + row)),
    );
    return this.workspace.allWithout(this.outputs, await Promise.all(others));
  }
}
