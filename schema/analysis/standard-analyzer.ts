/** The default analyzer, with an `emit` of its own, since most of an index's text passes through it. */

import { normalizingFilter } from './components/components.ts';
import type { TokenBuffer } from './components/token-buffer.ts';
import { Pipeline } from './pipeline.ts';
import { DEFAULT_MAX_TOKEN_LENGTH, standardTokenizer, wordScanner } from './tokenizers/standard.ts';
import { lowercase } from './unicode/case-folding.ts';
import { codePointAt, widthOf } from './unicode/characters.ts';

const LETTER = 1;
const DIGIT = 2;

function asciiTable(entry: (char: string) => number): Uint8Array {
  return new Uint8Array(128).map((_, code) => entry(String.fromCharCode(code)));
}

/** The lowercase form of each character that is always part of a word; 0 for the others. */
const WORD_BYTES = asciiTable((char) => (/\w/.test(char) ? char.toLowerCase().charCodeAt(0) : 0));
const KINDS = asciiTable((char) => (/[a-z]/i.test(char) ? LETTER : /\d/.test(char) ? DIGIT : 0));
/** The kinds that a character joins, when it has the same kind on both sides: `a.b`, `1,000`. */
const JOINS = asciiTable((char) => (":.'".includes(char) ? LETTER : 0) | (",;.'".includes(char) ? DIGIT : 0));

const UNDERSCORE = 0x5f;
/** Room in the buffer is reserved for this many characters at a time. */
const STRETCH = 1 << 14;

export class StandardAnalyzer extends Pipeline {
  constructor() {
    super(standardTokenizer(), [normalizingFilter((term) => lowercase(term))]);
  }

  override emit(text: string, buffer: TokenBuffer, firstPosition: number): number {
    const shift = firstPosition - buffer.count;
    for (let at = 0; at < text.length; ) {
      const limit = Math.min(text.length, at + STRETCH);
      at = emitAsciiWords(text, at, limit, buffer, shift);
      if (at < text.length) at = emitAnyWord(text, at, buffer, shift);
    }
    return shift + buffer.count;
  }
}

/**
 * Writes words until `limit` or the first that needs the full rules, and returns where to go on.
 * A token's position is its index in the buffer plus `shift`.
 */
function emitAsciiWords(text: string, from: number, limit: number, buffer: TokenBuffer, shift: number): number {
  buffer.reserve((limit - from + 1) >> 1, limit - from);
  const { bytes, ends, positions } = buffer;
  let count = buffer.count;
  let written = buffer.byteLength;
  let start = from;
  let at = from;
  for (; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80) break;
    const byte = WORD_BYTES[code];
    if (byte !== 0) {
      bytes[written++] = byte;
      continue;
    }
    if (at > start) {
      if (JOINS[code] !== 0 && at + 1 < text.length) {
        const next = text.charCodeAt(at + 1);
        if (next >= 0x80) break;
        if ((JOINS[code] & KINDS[next] & KINDS[bytes[written - 1]]) !== 0) {
          bytes[written++] = code;
          continue;
        }
      }
      if (at - start > DEFAULT_MAX_TOKEN_LENGTH) break;
      if (bytes[written - 1] === UNDERSCORE && isAllUnderscores(text, start, at)) written -= at - start;
      else {
        ends[count] = written;
        positions[count] = shift + count++;
      }
    }
    start = at + 1;
  }
  buffer.count = count;
  // `#` or `*` begins a keycap emoji if the right marks follow.
  return start === at && start > from && '#*'.includes(text[start - 1]) ? start - 1 : start;
}

function isAllUnderscores(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (text.charCodeAt(at) !== UNDERSCORE) return false;
  return true;
}

/** Writes the word at `start`, or skips a character if there is none. */
function emitAnyWord(text: string, start: number, buffer: TokenBuffer, shift: number): number {
  const end = wordScanner().scan(text, start, DEFAULT_MAX_TOKEN_LENGTH);
  if (end === start) return start + widthOf(codePointAt(text, start));
  buffer.push(lowercase(text.slice(start, end)), shift + buffer.count);
  return end;
}
