/** What the page and the web worker that colours a file say to each other. */

export interface ColourRequest {
  readonly path: string;
  readonly text: string;
}

/** The text as runs of one colour: where each ends, and its place in `COLOURS`. Empty if the language is unknown. */
export interface ColourRuns {
  readonly ends: Uint32Array;
  readonly colours: Uint8Array;
}

/** Each but the first is a class in `code.css`. */
export const COLOURS = ['plain', 'comment', 'keyword', 'string', 'constant', 'function', 'type', 'removed'] as const;
