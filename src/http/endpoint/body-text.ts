/** From the bytes of a body to its text, where not all of them are UTF-8. */
import { Buffer, isUtf8 } from 'node:buffer';
import { SkerryError } from '../../../base/errors.ts';
import { LIMITS } from '../../budget/limits.ts';

/** Put before a line with bad bytes. No JSON starts with it. */
const BAD_LINE = '\0';
/** In text read as Latin-1: an escape of JSON, or the three bytes that would encode a surrogate. */
const ESCAPE_OR_SURROGATE = /\\.|\xed[\xa0-\xbf][\x80-\xbf]/gs;

const strictDecoder = new TextDecoder('utf-8', { fatal: true });

export const notUtf8 = (what: string): SkerryError =>
  new SkerryError('x_content_parse_exception', `${what} is not valid UTF-8`);

export const hasBadBytes = (line: string): boolean => line.startsWith(BAD_LINE);

/** Throws if there are bad bytes, unless `marksBadLines` leaves them for `hasBadBytes` to find. */
export function decodeBody(bytes: Uint8Array, marksBadLines = false): string {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    const latin1 = Buffer.from(bytes).toString('latin1').replace(ESCAPE_OR_SURROGATE, escapeSurrogate);
    const mended = Buffer.from(latin1, 'latin1');
    if (isUtf8(mended)) return strictDecoder.decode(mended);
    if (!marksBadLines) throw notUtf8('The request body');
    // More lines than this are refused in any case.
    const lines = latin1.split('\n', LIMITS.bodyLines + 2).map(markIfBad);
    return new TextDecoder().decode(Buffer.from(lines.join('\n'), 'latin1'));
  }
}

/** Python's client sends such bytes for a string that was cut inside an emoji, and Elasticsearch takes them. */
function escapeSurrogate(found: string): string {
  if (found.startsWith('\\')) return found;
  const unit = 0xd000 | ((found.charCodeAt(1) & 0x3f) << 6) | (found.charCodeAt(2) & 0x3f);
  return `\\u${unit.toString(16)}`;
}

const markIfBad = (line: string): string =>
  /[\x80-\xff]/.test(line) && !isUtf8(Buffer.from(line, 'latin1')) ? BAD_LINE + line : line;
