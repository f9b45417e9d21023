import { InvalidArgumentError, Option } from 'commander';

export const storeOption = (): Option =>
  new Option('--store <location>', 'a directory, or s3://bucket/prefix').env('SKERRY_STORE').default('.skerry');

/** For commands that use `connect`. */
export const urlOption = (): Option =>
  new Option('--url <url>', 'ask a running Skerry instead of reading the store; its key comes from SKERRY_KEY');

/** An option's parser. */
export const wholeNumber =
  (least: number, most: number = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
