import { grow } from '../bytes/arrays.ts';
import { Bitset } from '../bytes/bitset.ts';
import { ByteWriter } from '../bytes/byte-writer.ts';
import type { TermsEntry } from '../footer.ts';
import { BlockTableWriter } from '../io/block-table.ts';
import type { SegmentOutput } from '../io/segment-output.ts';
import { writeNorms } from '../postings/norms.ts';
import type { Postings } from '../postings/postings.ts';
import { PostingsWriter } from '../postings/postings-writer.ts';
import { ID_FIELD, type TermsLayout } from '../schema/parsed-document.ts';
import { FstWriter } from './fst.ts';
import { InfixFilterWriter } from './infix-filter.ts';
import { TermBlockWriter } from './term-block.ts';

/**
 * Writes one field's inverted index. Postings go straight to the output; term blocks wait for `finish`, so that
 * they lie together.
 *
 *   table = blocks:blockTable fst
 */
export class TermsWriter {
  /** Also the ordinal of the next term. */
  count = 0;
  private readonly postings: PostingsWriter;
  private readonly block = new TermBlockWriter();
  private readonly blocks = new BlockTableWriter();
  private readonly fst = new FstWriter();
  private readonly infixes: InfixFilterWriter | undefined;
  private readonly rowsWithTerms: Bitset;
  private term: Uint8Array = new Uint8Array(64);
  private termLength = 0;
  private postingsStart = 0;
  private sumDocFreq = 0;
  private sumTotalFreq = 0;

  constructor(
    private readonly out: SegmentOutput,
    private readonly field: string,
    private readonly layout: TermsLayout,
    rows: number,
    /** By row, if the layout has norms. */
    private readonly norms: Uint8Array | undefined,
  ) {
    this.postings = new PostingsWriter(out, layout.positions, norms);
    this.rowsWithTerms = new Bitset(rows);
    this.infixes = field === ID_FIELD ? undefined : new InfixFilterWriter();
  }

  /** Terms must come in ascending order, each with at least one row. Flush the output between calls when it is full. */
  add(bytes: Uint8Array, start: number, end: number, postings: Postings): void {
    let shared = this.remember(bytes, start, end);
    if (this.block.count === 0) {
      // The shortest prefix that sorts after the previous block's last term.
      this.fst.add(this.term.slice(0, this.count === 0 ? 0 : shared + 1));
      this.postingsStart = this.out.offset;
      shared = 0;
    }
    const [docs, freqs, docFreq] = [postings.docs.items, postings.freqs.items, postings.docs.length];
    let totalFreq = 0;
    for (let i = 0; i < docFreq; i++) {
      totalFreq += freqs[i];
      this.rowsWithTerms.add(docs[i]);
    }
    this.postings.write(postings, totalFreq, this.block.entries);
    this.block.add(this.term, this.termLength, shared, docs[0], docFreq, totalFreq);
    this.infixes?.add(this.blocks.count, this.term, this.termLength, shared);
    this.count++;
    this.sumDocFreq += docFreq;
    this.sumTotalFreq += totalFreq;
    if (this.block.isFull) this.endBlock();
  }

  async finish(): Promise<TermsEntry> {
    const { out, field, layout, norms, count, sumDocFreq, sumTotalFreq } = this;
    if (this.block.count > 0) this.endBlock();
    const normsTable = norms && (await writeNorms(out, norms));
    const table = new ByteWriter();
    await this.blocks.finish(out, table);
    this.fst.finish(table);
    return {
      field,
      layout,
      count,
      docCount: this.rowsWithTerms.count(),
      sumDocFreq,
      sumTotalFreq,
      table: out.addTable(table.view()),
      norms: normsTable,
      infixes: await this.infixes?.finish(out),
    };
  }

  /** Makes these bytes the current term, and returns how many it shares with the one before. */
  private remember(bytes: Uint8Array, start: number, end: number): number {
    const length = end - start;
    const term = grow(this.term, length);
    const limit = Math.min(length, this.termLength);
    let shared = 0;
    while (shared < limit && term[shared] === bytes[start + shared]) shared++;
    for (let i = shared; i < length; i++) term[i] = bytes[start + i];
    this.term = term;
    this.termLength = length;
    return shared;
  }

  private endBlock(): void {
    const { count } = this.block;
    const postings = { offset: this.postingsStart, length: this.out.offset - this.postingsStart };
    this.blocks.add(this.block.finish(postings), 'plain', count);
  }
}
