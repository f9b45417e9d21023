import type { TermsEntry } from '../../segments/io/footer.ts';
import type { SegmentOutput } from '../../segments/io/segment-output.ts';
import { Postings } from '../../segments/postings/postings.ts';
import { countCharacters, LONGEST_BY_LENGTH } from '../../segments/terms/side-dictionaries.ts';
import { TermsWriter } from '../../segments/terms/terms-writer.ts';
import { SuffixInverter } from './suffix-inverter.ts';

/** Writes a field's side dictionaries, from the terms that its own writer is given. */
export class SideWriter {
  readonly suffixes: SuffixInverter;
  private readonly byLength: TermsWriter[];
  private readonly bySuffix: TermsEntry[] = [];
  private readonly firstRowOnly = new Postings();

  constructor(
    private readonly out: SegmentOutput,
    field: string,
    rows: number,
    private readonly maxSuffixBytes: number,
  ) {
    this.suffixes = new SuffixInverter(field, rows);

    this.byLength = Array.from({ length: LONGEST_BY_LENGTH + 1 }, () => TermsWriter.ofSideDictionary(out, field, 1));
    this.firstRowOnly.rows.push(0);
    this.firstRowOnly.freqs.push(1);
  }

  /** After its rows have gone to `suffixes`. It writes nothing yet. */
  addTerm(term: Uint8Array, length: number): void {
    this.suffixes.endTerm(term, length);
    this.byLength[countCharacters(term, length)]?.add(term, 0, length, this.firstRowOnly);
  }

  get isFull(): boolean {
    return this.suffixes.memoryBytes >= this.maxSuffixBytes;
  }

  async flush(): Promise<void> {
    if (!this.suffixes.isEmpty) this.bySuffix.push(await this.suffixes.drain(this.out));
  }

  async finish(): Promise<Pick<TermsEntry, 'byLength' | 'bySuffix'>> {
    await this.flush();
    const byLength: TermsEntry[] = [];
    for (const writer of this.byLength) byLength.push(await writer.finish());
    return { byLength, bySuffix: this.bySuffix };
  }
}
