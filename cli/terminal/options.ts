import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_RETENTION, GRACE_FORM, parseGrace } from '../../indexer/upkeep/retention.ts';
import { MOST_SEARCHERS } from '../../src/request/settings.ts';
import { chosenUrl } from '../client/network.ts';

export const storeOption = (): Option =>
  new Option('--store <location>', 'a directory, or s3://bucket/prefix').env('SKERRY_STORE').default('.skerry');

/** What `connect` needs, from a command that only reads and has both `--store` and `--url`. */
export function placeOf(command: Command): { store: string; url?: string } {
  const { store, url } = command.opts<{ store: string; url?: string }>();
  return { store, url: chosenUrl({ url, store: command.getOptionValueSource('store') === 'cli' ? store : undefined }) };
}

export const urlOption = (): Option =>
  new Option('--url <url>', 'ask a running Skerry instead of reading the store; its key comes from SKERRY_KEY');

/** The parser of an option that may be given several times. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** An option's parser. */
export const wholeNumber =
  (least: number, most: number = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };

export const searchersOption = (description: string): Option =>
  new Option('--searchers <count>', description).argParser(wholeNumber(0, MOST_SEARCHERS));

function graceMs(text: string): number {
  const ms = parseGrace(text);
  if (ms === undefined) throw new InvalidArgumentError(`It must be ${GRACE_FORM}.`);
  return ms;
}

/** For commands that collect garbage. They give `grace`, in milliseconds, and `keep`. */
export const graceOption = (): Option =>
  new Option('--grace <duration>', 'how long a replaced commit stays readable')
    .env('SKERRY_GRACE')
    .argParser(graceMs)
    .default(DEFAULT_RETENTION.graceMs, '1h');

export const keepOption = (): Option =>
  new Option('--keep <changes>', 'how many changes can be rolled back, however old')
    .env('SKERRY_KEEP')
    .argParser(wholeNumber(0))
    .default(DEFAULT_RETENTION.keep);
