import { grow } from '../../base/bytes/arrays.ts';
import { Bitset } from '../../base/bytes/bitset.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import type { IntList } from '../../base/bytes/int-list.ts';
import { illegalArgument } from '../../base/errors.ts';
import { ID_FIELD, type TermsLayout } from '../../schema/fields/parsed-document.ts';
import { BlockTableWriter } from '../io/block-table.ts';
import type { TermsEntry } from '../io/footer.ts';
import type { SegmentOutput } from '../io/segment-output.ts';
import { writeNorms } from '../postings/norms.ts';
import { isInline, type Postings } from '../postings/postings.ts';
import { PostingsWriter } from '../postings/postings-writer.ts';
import { FstWriter } from './fst.ts';
import { InfixFilterWriter } from './infix-filter.ts';
import { SIDE_LAYOUT } from './side-dictionaries.ts';
import { TermBlockWriter } from './term-block.ts';

/** Long enough that a scan of the dictionary seldom has to begin a new read. */
const STRETCH_BYTES = 8 << 20;
/** A side dictionary is never scanned whole, and one read should bring a block together with its lists. */
const SIDE_STRETCH_BYTES = 64 << 10;
/** Only a very long term makes a block this large. */
const LEAST_DEFLATED_BLOCK = 8 << 10;
/** In rows and positions. */
const LONG_LIST = 1 << 18;
const MAX_TOTAL_FREQ = 2 ** 31 - 1;

/**
 * Writes one field's inverted index. Postings go straight to the output; term blocks wait, so that they lie together
 * in long stretches.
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
  /** The lists of the open block lie between these. */
  private postingsStart: number;
  private postingsEnd: number;
  private sumDocFreq = 0;
  private sumTotalFreq = 0;
  /** Of the next term, as far as its rows have come. */
  private firstRow = 0;
  private docFreq = 0;
  private totalFreq = 0;

  constructor(
    private readonly out: SegmentOutput,
    private readonly field: string,
    private readonly layout: TermsLayout,
    rows: number,
    /** By row, if the layout has norms. */
    private readonly norms: Uint8Array | undefined,
    private readonly isSide = false,
  ) {
    this.postings = new PostingsWriter(out, layout.positions, norms);
    this.postingsStart = out.offset;
    this.postingsEnd = out.offset;
    this.rowsWithTerms = new Bitset(rows);
    this.infixes = isSide || field === ID_FIELD ? undefined : new InfixFilterWriter();
  }

  static ofSideDictionary(out: SegmentOutput, field: string, rows: number): TermsWriter {
    return new TermsWriter(out, field, SIDE_LAYOUT, rows, undefined, true);
  }

  /** If the next term's list has grown long, writes it so far and empties it, so that it is never held whole. */
  relieve(postings: Postings): void {
    if (postings.rows.length + postings.positions.length < LONG_LIST) return;
    this.addToStatistics(postings);
    this.postings.writePart(postings);
    postings.clear();
  }

  /** Terms must come in ascending order. False if one has no rows, and is left out. Call `flush` between terms when `isFull`. */
  add(bytes: Uint8Array, start: number, end: number, postings: Postings): boolean {
    this.addToStatistics(postings);
    const { docFreq, totalFreq } = this;
    if (docFreq === 0) return false;
    if (totalFreq > MAX_TOTAL_FREQ) {
      throw illegalArgument(`A term of [${this.field}] occurs more than ${MAX_TOTAL_FREQ} times in one segment`);
    }
    let shared = this.remember(bytes, start, end);
    if (this.block.endsBefore(shared)) this.endBlock();
    if (this.block.count === 0) {
      // The shortest prefix that sorts after the previous block's last term.
      this.fst.add(this.term.slice(0, this.count === 0 ? 0 : shared + 1));
      shared = 0;
    }

    this.postings.finish(postings, docFreq, totalFreq, this.block.entries);
    this.block.add(this.term, this.termLength, shared, this.firstRow, docFreq, totalFreq);
    this.infixes?.add(this.blocks.count, this.term, this.termLength, shared);
    this.count++;
    this.sumDocFreq += docFreq;
    this.sumTotalFreq += totalFreq;
    this.docFreq = 0;
    this.totalFreq = 0;
    if (!isInline({ docFreq, totalFreq })) this.postingsEnd = this.out.offset;
    return true;
  }

  get isFull(): boolean {
    return this.out.isFull || this.hasStretch;
  }

  async flush(): Promise<void> {
    if (this.hasStretch) await this.makeWayFor(() => this.blocks.drain(this.out));
    if (this.out.isFull) await this.out.flush();
  }

  /** Lets something else be written between two terms. The lists of one block must lie together, so its block ends. */
  async makeWayFor(write: () => Promise<void>): Promise<void> {
    this.endBlock();
    await write();
    this.postingsStart = this.out.offset;
    this.postingsEnd = this.out.offset;
  }

  async finish(): Promise<TermsEntry> {
    const { out, field, layout, norms, count, sumDocFreq, sumTotalFreq } = this;
    this.endBlock();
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

  private get hasStretch(): boolean {
    return this.blocks.waitingBytes >= (this.isSide ? SIDE_STRETCH_BYTES : STRETCH_BYTES);
  }

  private addToStatistics({ rows, freqs }: Postings): void {
    if (this.docFreq === 0) this.firstRow = rows.items[0];
    this.docFreq += rows.length;
    this.totalFreq += sumOf(freqs);
    this.rowsWithTerms.addAll(rows.items, rows.length);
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
    if (count === 0) return;
    const postings = { offset: this.postingsStart, length: this.postingsEnd - this.postingsStart };
    const payload = this.block.finish(postings);
    this.blocks.add(payload, payload.length < LEAST_DEFLATED_BLOCK ? 'plain' : 'deflate', count);
    this.postingsStart = this.postingsEnd;
  }
}

function sumOf({ items, length }: IntList): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += items[i];
  return sum;
}
