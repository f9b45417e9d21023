/** Regular expressions as Java reads them, for the `pattern` tokenizer and filters. */

import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { type Meter, UNMETERED } from '../../../base/meter.ts';
import type { Options } from '../components/options.ts';
import { Machine } from './machine.ts';
import { ParsedPattern } from './parse.ts';
import { Program } from './program.ts';
import { FLAGS } from './syntax.ts';

const MAX_LENGTH = 10_000;
const FLAG_NAMES = { ...FLAGS, UNICODE_CHAR_CLASS: FLAGS.UNICODE_CHARACTER_CLASS };

export class JavaPattern {
  private readonly parsed: ParsedPattern;
  private readonly program: Program;

  constructor(
    private readonly source: string,
    flags = 0,
    meter: Meter = UNMETERED,
  ) {
    if (source.length > MAX_LENGTH) throw illegalArgument(`A pattern may have at most ${MAX_LENGTH} characters`);
    // Its tree and its program both stay alive, and are copied as garbage is collected.
    meter.spend(COST.clause + 2 * source.length * COST.parsedCharacter);
    this.parsed = new ParsedPattern(source, flags);
    this.program = new Program(this.parsed);
  }

  /** From the parameters `pattern` and `flags`. */
  static fromOptions(options: Options, fallback?: string): JavaPattern {
    let flags = 0;
    for (const name of options.list('flags')?.flatMap((names) => names.split('|')) ?? []) {
      if (name.trim() !== '') flags |= options.choose('flags', name.trim().toUpperCase(), FLAG_NAMES);
    }
    return new JavaPattern(
      options.string('pattern') ?? fallback ?? options.requiredString('pattern'),
      flags,
      options.meter,
    );
  }

  get groupCount(): number {
    return this.parsed.groupCount;
  }

  groupNamed(name: string): number | undefined {
    return this.parsed.groupNames.get(name);
  }

  matcher(text: string, meter: Meter): Machine {
    meter.spend(3 * COST.jsonObject);
    return new Machine(this.program, this.source, text, meter);
  }

  /** Compiles a replacement, in which `$1` and `${name}` stand for groups and a backslash escapes. */
  replacement(template: string): (match: Machine) => string {
    if (template.length > MAX_LENGTH) throw illegalArgument(`A replacement may have at most ${MAX_LENGTH} characters`);
    const parts = [...template.matchAll(/\\(.?)|\$(?:(\d+)|\{(\w+)\})?|[^\\$]+/gs)].flatMap(
      ([whole, escaped, digits, name]): (string | number)[] => {
        if (escaped) return [escaped];
        if (!'\\$'.includes(whole[0])) return [whole];
        let length = 1;
        while (length < digits?.length && Number(digits.slice(0, length + 1)) <= this.groupCount) length++;
        const group = digits === undefined ? this.parsed.groupNames.get(name) : Number(digits.slice(0, length));
        if (group !== undefined && group <= this.groupCount) return [group, digits?.slice(length) ?? ''];
        throw illegalArgument(`In the replacement [${template}], [${whole}] names no group of [${this.source}]`);
      },
    );
    return (match) => parts.map((part) => (typeof part === 'string' ? part : match.group(part))).join('');
  }
}
