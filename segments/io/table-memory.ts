/** An object's header and a few fields. */
const OBJECT_BYTES = 64;
const SLOT_BYTES = 8;

/** About the memory that a decoded table holds. It must be a tree, whose lists each hold items of one size. */
export function memoryOfTable(table: unknown, counted = new Set<ArrayBufferLike>()): number {
  if (typeof table !== 'object' || table === null) return 0;
  if (Array.isArray(table)) return OBJECT_BYTES + table.length * (SLOT_BYTES + memoryOfTable(table[0], counted));
  if (!ArrayBuffer.isView(table)) {
    return Object.values(table).reduce((sum, part) => sum + memoryOfTable(part, counted), OBJECT_BYTES);
  }
  if (counted.has(table.buffer)) return OBJECT_BYTES;
  counted.add(table.buffer);
  return OBJECT_BYTES + table.buffer.byteLength;
}
