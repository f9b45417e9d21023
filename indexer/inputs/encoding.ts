/** Turns text in the encodings that people save into UTF-8. UTF-8 itself passes through untouched. */
import { Buffer, isAscii, isUtf8 } from 'node:buffer';
import { illegalArgument } from '../../base/errors.ts';
import type { ReadOptions } from './records/read-options.ts';
import { asBuffer, type Bytes, peek, skipBytes } from './records/streams.ts';

const EVIDENCE_BYTES = 1 << 16;

/** Bytes 0x80 to 0x9f. Node 20's `TextDecoder` takes Windows-1252 for Latin-1, which has controls there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export const decodeWindows1252 = (bytes: Uint8Array): string =>
  asBuffer(bytes)
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);

/** What a byte-order mark says. */
export function markedEncoding(start: Uint8Array): string | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  return start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf ? 'utf-8' : undefined;
}

/** Without a mark, UTF-16 shows in the zero halves of its ASCII characters. */
function unmarkedUtf16(start: Uint8Array): string | undefined {
  const zeros = [0, 0];
  for (let at = 0; at < start.length; at++) if (start[at] === 0) zeros[at % 2]++;
  if (Math.max(...zeros) < start.length / 16 + 1 || Math.min(...zeros) > Math.max(...zeros) / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

export async function* toUtf8Stream(file: string, bytes: Bytes, options: ReadOptions): Bytes {
  const { start, all } = await peek(bytes, 1024);
  const marked = markedEncoding(start);
  const encoding = marked ?? (options.encoding ? new TextDecoder(options.encoding).encoding : unmarkedUtf16(start));
  if (encoding === undefined) yield* fromUtf8OrWindows1252(file, all, options);
  else if (encoding === 'utf-8') yield* marked ? skipBytes(all, 3) : all;
  else yield* transcode(file, all, encoding);
}

async function* transcode(file: string, bytes: Bytes, encoding: string): Bytes {
  if (encoding === 'windows-1252') {
    for await (const chunk of bytes) yield Buffer.from(decodeWindows1252(chunk));
    return;
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw illegalArgument(`${file} is not valid ${encoding}: it is damaged, or needs another --encoding`);
    }
  };
  for await (const chunk of bytes) yield decode(chunk);
  yield decode();
}

/** ASCII is the same in both, so the choice waits for the first other byte, however late it comes. */
async function* fromUtf8OrWindows1252(file: string, bytes: Bytes, options: ReadOptions): Bytes {
  const chunks = bytes[Symbol.asyncIterator]();
  async function* startingWith(first: Uint8Array): Bytes {
    yield first;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  try {
    let next = await chunks.next();
    for (; !next.done && isAscii(next.value); next = await chunks.next()) yield next.value;
    if (next.done) return;
    const asciiLength = next.value.findIndex((byte) => byte >= 0x80);
    yield next.value.subarray(0, asciiLength);
    const { start, all } = await peek(startingWith(next.value.subarray(asciiLength)), EVIDENCE_BYTES);
    if (isMeantAsUtf8(start)) return yield* all;
    if (!isWestern(start)) {
      const remedy = 'Name its encoding with --encoding, such as windows-1251, shift_jis, gbk or euc-kr';
      throw illegalArgument(`${file} is not UTF-8, UTF-16 or Windows-1252. ${remedy}`);
    }
    options.onWarning?.(
      `${file} is not UTF-8, so it is read as Windows-1252. If it is something else, give --encoding.`,
    );
    yield* transcode(file, all, 'windows-1252');
  } finally {
    await chunks.return?.();
  }
}

/** Other encodings seldom form UTF-8's sequences by chance. Broken ones among them become bad records. */
export function isMeantAsUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const runs = bytes.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  // Streaming, a decoder forgives a last character that the end of the evidence cut short.
  const text = new TextDecoder().decode(bytes, { stream: bytes.length === EVIDENCE_BYTES });
  if (!text.includes('\ufffd')) return true;
  return runs.filter((run) => isUtf8(Buffer.from(run, 'latin1'))).length >= runs.length / 4;
}

/** Western languages have an accent here and there. Other scripts have whole words of bytes beyond ASCII. */
function isWestern(bytes: Buffer): boolean {
  const text = bytes.toString('latin1');
  const count = (pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;
  const hasUnassigned = /[\x81\x8d\x8f\x90\x9d]/.test(text);
  return !hasUnassigned && count(/[\x80-\xff]{4,}/g) <= count(/[\x80-\xff]/g) / 10;
}
