/** Reads the arguments with Node's own parser: commander takes longer to load than a search takes. */
import { illegalArgument, type SkerryError } from '../../../base/errors.ts';
import { builtIn } from '../../client/built-in.ts';
import { FLAGS, type Flag, type FlagName } from './flags.ts';

/** Commander answers these. */
const GENERAL_FLAGS = ['h', 'help', 'V', 'version'];

export const usageError = (problem: string): SkerryError =>
  illegalArgument(`${problem}\n(Add --help to see the options.)`);

interface GivenFlag {
  readonly name: string;
  /** As it was typed. */
  readonly rawName: string;
  readonly value: string | undefined;
}

export class CommandLine {
  readonly positionals: readonly string[];
  private readonly flags: readonly GivenFlag[];

  constructor(args: string[]) {
    const options = Object.entries<Flag>(FLAGS).map(([name, { short, value }]) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) },
    ]);
    // The strict mode would refuse a value that begins with a dash, as in `-e ->next`.
    const { positionals, tokens } = builtIn('node:util').parseArgs({
      args,
      options: Object.fromEntries(options),
      strict: false,
      tokens: true,
    });
    this.positionals = positionals;
    this.flags = tokens.filter((token) => token.kind === 'option');
  }

  get asksForHelp(): boolean {
    return this.flags.some(({ name }) => GENERAL_FLAGS.includes(name));
  }

  check(): void {
    for (const { name, rawName, value } of this.flags) {
      if (!Object.hasOwn(FLAGS, name)) throw usageError(`unknown option '${rawName}'`);
      const takesValue = 'value' in FLAGS[name as FlagName];
      if (takesValue && value === undefined) throw usageError(`option '${rawName}' needs a value`);
      if (!takesValue && value !== undefined) throw usageError(`option '${rawName}' takes no value`);
    }
  }

  /** In the order given. */
  all(...names: FlagName[]): { readonly name: FlagName; readonly value: string }[] {
    return this.flags
      .map(({ name, value = '' }) => ({ name: name as FlagName, value }))
      .filter(({ name }) => names.includes(name));
  }

  has(name: FlagName): boolean {
    return this.all(name).length > 0;
  }

  /** Of flags that contradict each other, the last one holds. */
  lastOf<Name extends FlagName>(...names: Name[]): Name | undefined {
    return this.all(...names).at(-1)?.name as Name | undefined;
  }

  values(name: FlagName): string[] {
    return this.all(name).map(({ value }) => value);
  }

  value(name: FlagName): string | undefined {
    return this.values(name).at(-1);
  }

  number(name: FlagName, most = Infinity): number | undefined {
    const text = this.value(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw usageError(
      `--${name} must be a whole number${most === Infinity ? '' : ` from 0 to ${most}`}, but is '${text}'`,
    );
  }

  choice<Choice extends string>(name: FlagName, ...choices: Choice[]): Choice | undefined {
    const text = this.value(name) as Choice | undefined;
    if (text === undefined || choices.includes(text)) return text;
    throw usageError(`--${name} must be one of ${choices.join(', ')}, but is '${text}'`);
  }
}
