/** Regular expressions, which run on the machine that limits its steps. */
import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import { getKey } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import { JavaPattern } from '../../../schema/analysis/java-regex/java-pattern.ts';
import type { Machine } from '../../../schema/analysis/java-regex/machine.ts';
import { FLAGS } from '../../../schema/analysis/java-regex/syntax.ts';
import { asInt } from '../values/numbers.ts';
import { BYTES_PER_OBJECT, type Run } from '../values/run.ts';
import {
  arrayOf,
  asLambda,
  asString,
  Boxed,
  fail,
  notSupported,
  quoted,
  scriptError,
  unboxed,
  type Value,
} from '../values/value.ts';
import type { Methods } from './table.ts';

const FLAG_LETTERS: Readonly<Record<string, number>> = {
  i: FLAGS.CASE_INSENSITIVE,
  l: FLAGS.LITERAL,
  m: FLAGS.MULTILINE,
  s: FLAGS.DOTALL,
  U: FLAGS.UNICODE_CHARACTER_CLASS,
  u: FLAGS.UNICODE_CASE,
  x: FLAGS.COMMENTS,
};

export function patternOf(source: string, letters: string, meter: Meter): Value {
  let flags = 0;
  for (const letter of letters) {
    const flag = getKey(FLAG_LETTERS, letter);
    if (flag === undefined) throw notSupported(`The flag [${letter}] of a regular expression`);
    flags |= flag;
  }
  try {
    return new Boxed('Pattern', new JavaPattern(source, flags, meter));
  } catch (error) {
    const isMalformed = error instanceof SkerryError && error.type !== 'cpu_budget_exception';
    throw isMalformed ? scriptError(error.message) : error;
  }
}

class Matcher extends Boxed<Machine> {
  hasMatch = false;

  constructor(
    readonly pattern: JavaPattern,
    readonly input: string,
    run: Run,
  ) {
    super('Matcher', machineOf(pattern, input, run));
  }

  find(run: Run): boolean {
    this.hasMatch = this.content.find();
    this.content.report();
    run.spend(COST.mapLookup);
    return this.hasMatch;
  }

  matches(run: Run): boolean {
    this.content = machineOf(this.pattern, this.input, run);
    this.hasMatch = this.content.matchesWhole();
    return this.hasMatch;
  }

  /** Checks that the last match has the group. */
  at(group: Value): number {
    if (!this.hasMatch) fail('IllegalStateException', 'the matcher has found no match');
    const index = asInt(group);
    return index >= 0 && index <= this.pattern.groupCount
      ? index
      : fail('IndexOutOfBoundsException', `no group ${index}`);
  }
}

function machineOf(pattern: JavaPattern, input: string, run: Run): Machine {
  // A matcher that is kept holds its stack, which grows with the text.
  run.allocate((4 + pattern.groupCount) * BYTES_PER_OBJECT + input.length);
  return pattern.matcher(input, run);
}

export const matcherOf = (pattern: Value, text: Value, run: Run): Matcher =>
  new Matcher(unboxed(pattern, 'Pattern'), asString(text), run);

function group(run: Run, self: Matcher, which: Value = 0): Value {
  const index = self.at(which);
  return self.content.start(index) < 0 ? null : run.made(self.content.group(index));
}

function replaced(run: Run, matcher: Matcher, most: number, replacement: () => string): string {
  let [result, copied] = ['', 0];
  for (let count = 0; count < most && matcher.find(run); count++) {
    const [start, end] = [matcher.content.start(), matcher.content.end()];
    result += run.made(matcher.input.slice(copied, start) + replacement());
    copied = Math.max(copied, end);
  }
  return result + run.made(matcher.input.slice(copied));
}

const byTemplate =
  (most: number) =>
  (run: Run, { pattern, input }: Matcher, value: Value) => {
    const template = asString(value);
    run.spend(COST.jsonObject + template.length * COST.comparison);
    const fill = pattern.replacement(template);
    const references = template.split('$').length - 1;
    const matcher = new Matcher(pattern, input, run);
    return replaced(run, matcher, most, () => {
      // Before the text is made: each reference may stand for the whole input.
      run.spend(references * COST.mapLookup);
      run.requireRoom(references * input.length);
      return fill(matcher.content);
    });
  };

const byLambda = (most: number) => (run: Run, self: string, pattern: Value, lambda: Value) => {
  const matcher = matcherOf(pattern, self, run);
  return replaced(run, matcher, most, () => asString(asLambda(lambda)(matcher)));
};

function split(run: Run, self: Value, text: Value, limit: Value = 0): Value {
  const matcher = matcherOf(self, text, run);
  const most = asInt(limit) > 0 ? asInt(limit) - 1 : Number.POSITIVE_INFINITY;
  const pieces: string[] = [];
  let start = 0;
  while (pieces.length < most && matcher.find(run)) {
    if (matcher.content.end() === 0) continue;
    pieces.push(run.made(matcher.input.slice(start, matcher.content.start())));
    start = matcher.content.end();
  }
  pieces.push(run.made(matcher.input.slice(start)));
  if (limit === 0 && start > 0) while (pieces.at(-1) === '') pieces.pop();
  return arrayOf('String', pieces);
}

export const patternMethods = (): Methods<Value> => ({
  'matcher/1': (run, self, text) => matcherOf(self, text, run),
  'split/1': split,
  'split/2': split,
});

export const matcherMethods = (): Methods<Matcher> => ({
  'find/0': (run, self) => self.find(run),
  'matches/0': (run, self) => self.matches(run),
  'groupCount/0': (_run, self) => self.pattern.groupCount,
  'group/0': group,
  'group/1': group,
  'namedGroup/1': (run, self, name) => {
    const index = self.pattern.groupNamed(asString(name));
    return group(run, self, index ?? fail('IllegalArgumentException', `no group is named ${quoted(asString(name))}`));
  },
  'start/0': (_run, self) => self.content.start(self.at(0)),
  'start/1': (_run, self, which) => self.content.start(self.at(which)),
  'end/0': (_run, self) => self.content.end(self.at(0)),
  'end/1': (_run, self, which) => self.content.end(self.at(which)),
  'replaceAll/1': byTemplate(Number.POSITIVE_INFINITY),
  'replaceFirst/1': byTemplate(1),
});

export const stringPatternMethods = (): Methods<string> => ({
  'replaceAll/2': byLambda(Number.POSITIVE_INFINITY),
  'replaceFirst/2': byLambda(1),
});
