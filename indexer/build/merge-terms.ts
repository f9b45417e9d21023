import type { TermsLayout } from '../../schema/fields/parsed-document.ts';
import type { TermsEntry } from '../../segments/io/footer.ts';
import { decodePiece } from '../../segments/io/piece.ts';
import type { SegmentOutput } from '../../segments/io/segment-output.ts';
import { Postings } from '../../segments/postings/postings.ts';
import { HAS_SIDE_DICTIONARIES } from '../../segments/terms/side-dictionaries.ts';
import type { TermDictionary } from '../../segments/terms/term-dictionary.ts';
import { TermQueue } from '../../segments/terms/term-queue.ts';
import { TermScanner } from '../../segments/terms/term-scanner.ts';
import { TermsWriter } from '../../segments/terms/terms-writer.ts';
import { type MergeInput, readBytesFor } from './merge-input.ts';
import { SideWriter } from './side-writer.ts';

interface TermSource {
  readonly input: MergeInput;
  readonly dictionary: TermDictionary;
  readonly scanner: TermScanner;
  /** The new ordinal of each of its terms. Empty if the field keeps none. */
  readonly ordinals: Int32Array;
}

/** A smaller dictionary is searched quickly enough in its own order, in a wave or two. */
export const LEAST_BYTES_FOR_SIDES = 12 << 20;
const MOST_SUFFIX_BYTES = 128 << 20;

/** `ordinals` has an array for each input, from its ordinals to the new ones. Undefined if no live row has a term. */
export async function mergeTerms(
  inputs: readonly MergeInput[],
  field: string,
  rows: number,
  out: SegmentOutput,
  leastBytesForSides: number,
): Promise<{ entry: TermsEntry; ordinals?: Int32Array[] } | undefined> {
  const dictionaries = inputs.map(({ segment }) => segment.terms(field));
  const layout = dictionaries.flatMap((dictionary) => dictionary?.entry.layout ?? []).reduce(commonLayout);
  const ordinals = dictionaries.map((dictionary) => new Int32Array(layout.ordinals ? (dictionary?.size ?? 0) : 0));
  const readBytes = readBytesFor(inputs.length);
  const sources = dictionaries.flatMap((dictionary, i): TermSource[] =>
    dictionary
      ? [{ input: inputs[i], dictionary, scanner: new TermScanner(dictionary, readBytes), ordinals: ordinals[i] }]
      : [],
  );
  const writer = new TermsWriter(out, field, layout, rows, layout.norms ? await mergeNorms(sources, rows) : undefined);
  const queue = await TermQueue.open(sources.map(({ scanner }) => scanner));
  const sides = wantsSides(sources, layout, out, leastBytesForSides)
    ? new SideWriter(out, field, rows, Math.max(leastBytesForSides, suffixAllowance(inputs)))
    : undefined;
  const list = new MergedList(writer, sides);
  while (!queue.isEmpty) {
    const { term, length } = queue.takeTerm();
    do {
      const { input, scanner, ordinals } = sources[queue.top];
      list.append(input, scanner);
      if (layout.ordinals) ordinals[scanner.ordinal] = writer.count;
      const reading = queue.advance();
      if (reading) await reading;
    } while (queue.hasSameTerm);
    const isLive = writer.add(term, 0, length, list.postings);
    list.postings.clear();
    if (isLive) sides?.addTerm(term, length);
    if (writer.isFull) await writer.flush();
    if (sides?.isFull) await writer.makeWayFor(() => sides.flush());
  }
  if (writer.count === 0) return undefined;
  const entry = { ...(await writer.finish()), ...(await sides?.finish()) };
  return { entry, ordinals: layout.ordinals ? ordinals : undefined };
}

/** Only text gets side dictionaries. They would double the size of a field of ids, which nobody searches that way. */
function wantsSides(
  sources: readonly TermSource[],
  layout: TermsLayout,
  out: SegmentOutput,
  leastBytes: number,
): boolean {
  const bytes = sources.reduce((sum, { dictionary }) => sum + dictionary.blocks.bytes, 0);
  return HAS_SIDE_DICTIONARIES[out.format] && layout.frequencies && bytes >= leastBytes;
}

/** What may be held for a dictionary by suffix. Each time that it fills costs a leading wildcard one more read. */
function suffixAllowance(inputs: readonly MergeInput[]): number {
  return Math.min(MOST_SUFFIX_BYTES, inputs.reduce((sum, { segment }) => sum + segment.entry.size, 0) / 5);
}

/** A mapping can give up norms or ordinals, and then the older segments have more than the newer. */
const commonLayout = (a: TermsLayout, b: TermsLayout): TermsLayout => ({
  ...a,
  norms: a.norms && b.norms,
  ordinals: a.ordinals && b.ordinals,
});

async function mergeNorms(sources: readonly TermSource[], rows: number): Promise<Uint8Array> {
  const merged = new Uint8Array(rows);
  for (const { input, dictionary } of sources) {
    const { file } = dictionary;
    let [oldRow, newRow] = [0, input.base];
    for await (const { offset, piece } of dictionary.norms()?.table.scan(file) ?? []) {
      const norms = decodePiece(file.key, offset, piece, (payload) => payload);
      for (let i = 0; i < norms.length; i++) if (input.isLive(oldRow++)) merged[newRow++] = norms[i];
    }
  }
  return merged;
}

/** One term's live rows from one input after another, under their new numbers. */
class MergedList {
  readonly postings = new Postings();
  private input: MergeInput | undefined;
  /** Where the rows and positions begin that still have their old numbers. */
  private start = 0;
  private firstPosition = 0;

  constructor(
    private readonly writer: TermsWriter,
    private readonly sides: SideWriter | undefined,
  ) {}

  append(input: MergeInput, scanner: TermScanner): void {
    this.input = input;
    this.mark();
    scanner.readPostings(this.postings, this.settle);
  }

  private mark(): void {
    this.start = this.postings.rows.length;
    this.firstPosition = this.postings.positions.length;
  }

  private readonly settle = (): void => {
    const input = this.input as MergeInput;
    if (input.segment.deleted) dropDeleted(input, this.postings, this.start, this.firstPosition);
    input.renumber(this.postings.rows, this.start);
    this.sides?.suffixes.addRows(this.postings.rows, this.start);
    this.writer.relieve(this.postings);
    this.mark();
  };
}

function dropDeleted(input: MergeInput, postings: Postings, start: number, firstPosition: number): void {
  const [rows, freqs, positions] = [postings.rows.items, postings.freqs.items, postings.positions.items];
  const hasPositions = postings.positions.length > firstPosition;
  let kept = start;
  let keptPositions = firstPosition;
  for (let i = start, from = firstPosition; i < postings.rows.length; i++) {
    const end = hasPositions ? from + freqs[i] : from;
    if (input.isLive(rows[i])) {
      rows[kept] = rows[i];
      freqs[kept++] = freqs[i];
      while (from < end) positions[keptPositions++] = positions[from++];
    }
    from = end;
  }
  postings.rows.length = kept;
  postings.freqs.length = kept;
  postings.positions.length = keptPositions;
}
