/**
 * The buffers that reads and inflation return are not on V8's heap, and it collects for their sake only once they have
 * grown by 64 MB: half of all that an isolate may hold. These two functions keep that garbage down. Both need
 * `ArrayBuffer.prototype.transferToFixedLength`, and do nothing in Node 20, which lacks it.
 */

interface Detachable {
  transferToFixedLength(bytes: number): unknown;
}

const canDetach = 'transferToFixedLength' in ArrayBuffer.prototype;
const detach = (buffer: ArrayBufferLike): unknown => (buffer as unknown as Detachable).transferToFixedLength(0);
const Resizable = ArrayBuffer as new (bytes: number, options: { maxByteLength: number }) => ArrayBuffer;

/** Of V8's 64 MB, this leaves 10 for garbage. */
const RESERVED_BYTES = 54 * 2 ** 20;

/** Frees bytes that nothing will use again. Part of a larger buffer is left alone, since others may use the rest. */
export function discard(bytes: Uint8Array): void {
  if (canDetach && bytes.length > 0 && bytes.length === bytes.buffer.byteLength) detach(bytes.buffer);
}

/**
 * Has V8 start a collection if buffers have grown by 10 MB since the last, in about 15 µs. A resizable buffer is only
 * address space until it is written to, so this one takes no memory, but V8 counts it for the moment that it exists.
 */
export function collectIfLittered(): void {
  if (!canDetach) return;
  try {
    detach(new Resizable(RESERVED_BYTES, { maxByteLength: RESERVED_BYTES }));
  } catch {
    // A host may refuse the reservation. Garbage then waits for V8's own threshold.
  }
}
