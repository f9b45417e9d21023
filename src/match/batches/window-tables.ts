/**
 * Tables with a place for each row of a window. Merging two dense lists mispredicts a branch at every other step;
 * scattering one over a table and reading it back has no branches. All requests share the tables, which is safe
 * because nothing waits while it uses one.
 */

export const MAX_WINDOW = 1 << 16;

/** These are all zeros between uses. */
export const marks = new Uint8Array(MAX_WINDOW);
export const markBits = new Int32Array(MAX_WINDOW / 32);
export const sums = new Float64Array(MAX_WINDOW);
/** For each row, the number of its lists or the best of its scores. */
export const extras = new Float32Array(MAX_WINDOW);

/** Where each row is in some list. Holds anything between uses. */
export const places = new Uint16Array(MAX_WINDOW);
