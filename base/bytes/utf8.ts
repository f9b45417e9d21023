/** UTF-8 for short strings in JavaScript, since a call into the runtime costs more than a term's few bytes. */
import { Buffer } from 'node:buffer';

const NATIVE_FROM_LENGTH = 48;
const encoder = new TextEncoder();

/** Returns the end offset. `target` needs room for three bytes a UTF-16 unit. A lone surrogate becomes U+FFFD. */
export function writeUtf8(text: string, target: Uint8Array, offset: number): number {
  if (text.length < NATIVE_FROM_LENGTH) {
    let i = 0;
    for (; i < text.length && text.charCodeAt(i) < 0x80; i++) target[offset + i] = text.charCodeAt(i);
    if (i === text.length) return offset + i;
  }
  return offset + encoder.encodeInto(text, target.subarray(offset)).written;
}

export function toUtf8(text: string): Uint8Array {
  if (text.length >= NATIVE_FROM_LENGTH) return encoder.encode(text);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x80) return encoder.encode(text);
    bytes[i] = code;
  }
  return bytes;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function fromUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): string {
  if (end - start <= 12) {
    let text = '';
    for (let i = start; i < end && bytes[i] < 0x80; i++) text += String.fromCharCode(bytes[i]);
    if (text.length === end - start) return text;
  }
  return decoder.decode(bytes.subarray(start, end));
}

/** One character a byte: a `Map` key for any byte string, which also sorts as the bytes do. */
export function byteKey(bytes: Uint8Array): string {
  if (bytes.length < NATIVE_FROM_LENGTH) return String.fromCharCode.apply(undefined, bytes as unknown as number[]);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** The inverse of `byteKey`. A plain array, since code that meets both kinds is slower. */
export function bytesOfKey(key: string): Uint8Array {
  const { buffer, byteOffset, length } = Buffer.from(key, 'latin1');
  return new Uint8Array(buffer, byteOffset, length);
}
