/** Words by UAX #29, found by the automaton that scripts/unicode compiles from the rules. */

import { COST } from '../../../base/costs.ts';
import { lazy } from '../../../base/lazy.ts';
import type { Tokenizer } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { codePointAt, widthOf } from '../unicode/characters.ts';
import { CodePointTable } from '../unicode/code-point-table.ts';
import { WORD_CLASS_RUNS, WORD_STATES, WORD_TYPES } from '../unicode/tables.ts';

export const DEFAULT_MAX_TOKEN_LENGTH = 255;

export const maxTokenLength = (options: Options): number =>
  options.integer('max_token_length', DEFAULT_MAX_TOKEN_LENGTH, 1);

const DEAD = 0;

export class WordScanner {
  /** The type of the word last found. */
  type = '';
  /** How far the last scan looked. */
  reached = 0;
  private readonly types: string[];
  private readonly classes: CodePointTable;
  private readonly rowLength: number;
  /** A row a state: the number of the type that it accepts (or 0), then the next state for each class. */
  private readonly rows: Uint8Array;

  constructor(types: string, classRuns: string, states: string) {
    this.types = types.split(' ');
    this.classes = new CodePointTable(classRuns);
    this.rowLength = states.indexOf(' ') + 1;
    this.rows = new Uint8Array(states.length).map((_, i) => states.charCodeAt(i) - 48);
  }

  /** The end of the longest word of at most `maxLength` that begins at `start`; `start` if there is none. */
  scan(text: string, start: number, maxLength: number): number {
    const { classes, rows, rowLength } = this;
    const limit = Math.min(text.length, start + maxLength);
    let end = start;
    let type = 0;
    let at = start;
    for (let row = rowLength; at < limit; ) {
      const code = codePointAt(text, at);
      at += widthOf(code);
      row = rows[row + 1 + classes.get(code)] * rowLength;
      if (row === DEAD || at > limit) break;
      if (rows[row] === 0) continue;
      type = rows[row];
      end = at;
    }
    if (type > 0) this.type = this.types[type - 1];
    this.reached = at;
    return end;
  }
}

export const wordScanner = lazy(() => new WordScanner(WORD_TYPES, WORD_CLASS_RUNS, WORD_STATES));

const LONG_FAILED_SCAN = 16;

export function standardTokenizer(maxLength: number = DEFAULT_MAX_TOKEN_LENGTH): Tokenizer {
  return (text, add, meter) => {
    const scanner = wordScanner();
    for (let start = 0; start < text.length; ) {
      const end = scanner.scan(text, start, maxLength);
      if (end > start) add(text.slice(start, end), start, end, scanner.type);
      // A run of underscores is scanned again from each of them.
      else if (scanner.reached - start > LONG_FAILED_SCAN) meter.spend((scanner.reached - start) * COST.automatonStep);
      start = end > start ? end : start + widthOf(codePointAt(text, start));
    }
  };
}
