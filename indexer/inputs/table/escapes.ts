/**
 * Backslash escapes. The parser knows them only within quotes, and drops every other backslash there. So each escape of
 * a character that it heeds is hidden from it as one of Unicode's noncharacters, which are meant for such use.
 */
import type { Escape } from '../records/read-options.ts';

const FIRST_MASK = 0xfdd0;
const MASKS = /[\ufdd0-\ufdd4]/g;
const CONTROLS: Readonly<Record<string, string>> = { 0: '\0', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export class Escapes {
  private readonly escapable: readonly string[];

  constructor(
    private readonly style: Escape,
    delimiter: string,
    quote = '"',
  ) {
    this.escapable = ['\\', '\n', '\r', delimiter[0], quote];
  }

  mask(text: string): string {
    return text.replace(/\\(.)/gs, (written, character) => {
      const at = this.escapable.indexOf(character);
      return at < 0 ? written : String.fromCharCode(FIRST_MASK + at);
    });
  }

  asWritten(masked: string): string {
    return masked.replace(MASKS, (mask) => `\\${this.characterOf(mask)}`);
  }

  decode(masked: string): string {
    const text = this.style === 'c' ? masked.replace(/\\([0bfnrtv])/g, (_, letter) => CONTROLS[letter]) : masked;
    return text.replace(MASKS, (mask) => this.characterOf(mask));
  }

  private characterOf(mask: string): string {
    return this.escapable[mask.charCodeAt(0) - FIRST_MASK];
  }
}
