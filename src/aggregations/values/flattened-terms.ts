import { Bitset } from '../../../base/bytes/bitset.ts';
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import type { FlattenedField } from '../../../schema/fields/field.ts';
import type { Segment } from '../../../segments/segment.ts';
import { TermCursor } from '../../../segments/terms/term-cursor.ts';
import type { TermDictionary } from '../../../segments/terms/term-dictionary.ts';
import { ordinalsOfKey, termsOfKey } from '../../match/batches/doc-values.ts';
import type { TermList } from './term-lists.ts';

/** The terms of one key of a `flattened` field. They keep their ordinals among those of all keys, so most go unused. */
export function termListOfKey(segment: Segment, field: FlattenedField): TermList | undefined {
  const dictionary = segment.terms(field.termsField);
  if (!dictionary?.size) return undefined;
  return {
    id: `${segment.entry.key} ${field.name}`,
    size: dictionary.size,
    ...termsOfKey(dictionary, field),
    cursor: (wanted, readBytes) => new KeyCursor(dictionary, field, wanted, readBytes),
  };
}

class KeyCursor {
  private terms: TermCursor | undefined;
  private readonly prefixLength: number;

  constructor(
    private readonly dictionary: TermDictionary,
    private readonly field: FlattenedField,
    private readonly wanted: Bitset | undefined,
    private readonly readBytes: number,
  ) {
    this.prefixLength = toUtf8(field.prefix).length;
  }

  get term(): Uint8Array {
    return (this.terms as TermCursor).term.subarray(this.prefixLength);
  }

  get length(): number {
    return (this.terms as TermCursor).length - this.prefixLength;
  }

  get ordinal(): number {
    return this.terms?.ordinal ?? -1;
  }

  next(): boolean | Promise<boolean> {
    return this.terms ? this.terms.next() : this.start();
  }

  private async start(): Promise<boolean> {
    this.terms = new TermCursor(this.dictionary, this.wanted ?? (await this.allOfKey()), this.readBytes);
    return this.terms.next();
  }

  private async allOfKey(): Promise<Bitset> {
    const [first, end] = await ordinalsOfKey(this.dictionary, this.field);
    const ordinals = new Bitset(this.dictionary.size);
    if (end > first) ordinals.addRange(first, end);
    return ordinals;
  }
}
