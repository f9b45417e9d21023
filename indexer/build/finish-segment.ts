/** What building and merging share, so that both lay a segment out alike. */
import type { Bitset } from '../../base/bytes/bitset.ts';
import type { Footer } from '../../segments/io/footer.ts';
import type { SegmentOutput } from '../../segments/io/segment-output.ts';
import type { SegmentSummary } from '../../segments/segment.ts';

/** Fields are written in the order of their names, whichever came first. */
export const byField = <T>(parts: ReadonlyMap<string, T>): [string, T][] =>
  [...parts].sort(([a], [b]) => (a < b ? -1 : 1));

export async function finishSegment(
  out: SegmentOutput,
  contents: Omit<Footer, 'nested'>,
  nestedRows: Bitset,
): Promise<SegmentSummary> {
  const { rows, documents } = contents;
  const footer: Footer = { ...contents, nested: rows > documents ? out.addTable(nestedRows.toBytes()) : undefined };
  return { ...(await out.finish(footer)), rows, documents };
}
