import { illegalArgument, SkerryError } from '../../base/errors.ts';
import type { Schema } from '../../schema/schema.ts';
import type { SegmentEntry } from '../../segments/segment.ts';
import { documentBatches, liveRows, sourceDisabled } from '../build/documents.ts';
import { SegmentBuilder } from '../build/segment-builder.ts';
import type { Workspace } from '../build/workspace.ts';
import { SCOPE_FIELD, withScopeField } from './definitions.ts';

/** Small enough for a Worker. */
const BUILDER_BYTES = 32 << 20;

/** Indexes stored documents again under another schema. They keep their order, versions and sequence numbers. */
export async function remapSegments(
  entries: readonly SegmentEntry[],
  initial: Schema,
  workspace: Workspace,
): Promise<{ segments: SegmentEntry[]; schema: Schema }> {
  const segments: SegmentEntry[] = [];
  let schema = initial;
  let builder = new SegmentBuilder(schema.gramFields);
  const flush = async (): Promise<void> => {
    if (builder.documents > 0) segments.push(await workspace.write((sink, format) => builder.finish(sink, format)));
    builder = new SegmentBuilder(schema.gramFields);
  };
  for (const segment of await workspace.openAll(entries)) {
    for (const rows of documentBatches(segment, await liveRows(segment))) {
      const [documents, identities] = await Promise.all([segment.documents(rows), segment.identities(rows)]);
      for (const [at, { id, source }] of documents.entries()) {
        if (!source) throw sourceDisabled(id, 'indexed under the new mapping');
        // Guessed from its values it would be text, and a scope could no longer find its documents.
        if (SCOPE_FIELD in source && !schema.field(SCOPE_FIELD)) schema = withScopeField(schema);
        try {
          const parsed = schema.parseDocument(id, source);
          builder.add(parsed.document, identities[at]);
          schema = parsed.schema;
        } catch (error) {
          if (!(error instanceof SkerryError)) throw error;
          throw illegalArgument(`Document [${id}] does not fit the mapping: ${error.message}. The index is unchanged.`);
        }
      }
      if (builder.memoryBytes > BUILDER_BYTES) await flush();
    }
  }
  await flush();
  return { segments, schema };
}
