/** Finds where the values of a JSON stream begin and end, without parsing them or holding more than one. */
import { Buffer } from 'node:buffer';
import { illegalArgument, type SkerryError } from '../../../base/errors.ts';
import { MAX_RECORD_BYTES } from '../records/source.ts';
import { asBuffer, type Bytes } from '../records/streams.ts';

export interface RawValue {
  readonly line: number;
  readonly bytes: Buffer;
}

const NEWLINE = 0x0a;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const isOpener = (byte: number): boolean => byte === 0x7b || byte === 0x5b;
const isCloser = (byte: number): boolean => byte === 0x7d || byte === 0x5d;
/** White space and commas. A comma too many or too few between records cannot change what they are. */
const isSeparator = (byte: number): boolean => byte <= 0x20 || byte === 0x2c;
/** Of a byte-order mark, which files that were joined have between their records. */
const isOfMark = (byte: number): boolean => byte === 0xef || byte === 0xbb || byte === 0xbf;

export class JsonScanner {
  private readonly chunks: AsyncIterator<Uint8Array>;
  private chunk: Buffer = Buffer.alloc(0);
  private at = 0;
  private line = 1;

  constructor(
    private readonly file: string,
    bytes: Bytes,
  ) {
    this.chunks = bytes[Symbol.asyncIterator]();
  }

  /** The next character that is not a separator or in a `//` comment, left unread. Undefined at the end. */
  async peek(): Promise<string | undefined> {
    let inComment = false;
    while (this.at < this.chunk.length || (await this.refill())) {
      const byte = this.chunk[this.at];
      if (byte === NEWLINE) this.line++;
      inComment = byte !== NEWLINE && (inComment || byte === 0x2f);
      if (!inComment && !isSeparator(byte) && !isOfMark(byte)) return String.fromCharCode(byte);
      this.at++;
    }
    return undefined;
  }

  /** Reads `punctuation` if it comes next. */
  async accept(punctuation: string): Promise<boolean> {
    if ((await this.peek()) !== punctuation) return false;
    this.at++;
    return true;
  }

  /** Whatever comes next, up to the bracket or quote that closes it. It may not be valid JSON. */
  async value(): Promise<RawValue> {
    if ((await this.peek()) === undefined) throw this.error('the file ends before its brackets are closed');
    const { line } = this;
    const state = { depth: 0, inString: false, isEscaped: false, length: 0 };
    const parts: Buffer[] = [];
    for (;;) {
      const start = this.at;
      const isComplete = this.advance(state);
      parts.push(this.chunk.subarray(start, this.at));
      if (isComplete) break;
      if (state.length > MAX_RECORD_BYTES) {
        const remedy = 'If it holds an array of records, name that with --records';
        throw this.error(`the value is longer than ${MAX_RECORD_BYTES >> 20} MB. ${remedy}`, line);
      }
      if (await this.refill()) continue;
      if (state.depth === 0 && !state.inString) break;
      throw this.error('the record is never closed: the file is cut short, or lacks a bracket or a quote', line);
    }
    return { line, bytes: parts.length === 1 ? parts[0] : Buffer.concat(parts) };
  }

  error(problem: string, line = this.line): SkerryError {
    return illegalArgument(`${this.file}:${line}: ${problem}`);
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  /** Moves through the chunk, and tells whether the value ended in it. */
  private advance(state: { depth: number; inString: boolean; isEscaped: boolean; length: number }): boolean {
    const { chunk } = this;
    for (; this.at < chunk.length; state.length++) {
      const byte = chunk[this.at];
      const endsBareWord = state.depth === 0 && !state.inString && state.length > 0;
      if (endsBareWord && (isSeparator(byte) || isCloser(byte) || isOpener(byte))) return true;
      this.at++;
      if (byte === NEWLINE) this.line++;
      if (state.isEscaped) state.isEscaped = false;
      else if (byte === QUOTE) {
        state.inString = !state.inString;
        if (!state.inString && state.depth === 0) return true;
      } else if (state.inString) state.isEscaped = byte === BACKSLASH;
      else if (isOpener(byte)) state.depth++;
      else if (isCloser(byte) && --state.depth <= 0) return true;
    }
    return false;
  }

  private async refill(): Promise<boolean> {
    do {
      const next = await this.chunks.next();
      if (next.done) return false;
      this.chunk = asBuffer(next.value);
      this.at = 0;
    } while (this.chunk.length === 0);
    return true;
  }
}
