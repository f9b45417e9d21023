/** The flags of `skerry index` that say how to read a site's pages. This file is loaded at start-up, so it stays light. */
import { type Command, InvalidArgumentError } from 'commander';
import type { JsonObject } from '../../../base/json.ts';
import { repeated } from '../../terminal/options.ts';

export interface SiteOptions {
  /** CSS selectors for the content of an HTML page. */
  readonly content?: readonly string[];
  /** CSS selectors for what to leave out of a page. */
  readonly ignore?: readonly string[];
  /** What multiplies the scores of the pages in each folder, as in `{ blog: 0.5 }`. */
  readonly weight?: Readonly<Record<string, number>>;
  /** Names of `<meta>` elements to keep as fields. */
  readonly meta?: readonly string[];
  /** Fields to give every page, as in `{ version: '2.1' }`. */
  readonly set?: JsonObject;
}

export const hasSiteOptions = ({ content, ignore, weight, meta, set }: SiteOptions): boolean =>
  [content, ignore, weight, meta, set].some((option) => option !== undefined);

function weight(text: string, earlier: SiteOptions['weight']): SiteOptions['weight'] {
  const [, folder, number] = /^(.+)=(\d*\.?\d+)$/.exec(text) ?? [];
  if (Number(number) > 0) return { ...earlier, [folder]: Number(number) };
  throw new InvalidArgumentError('It must be a folder and a number above 0, as in blog=0.5.');
}

function field(text: string, earlier: SiteOptions['set']): SiteOptions['set'] {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name) return { ...earlier, [name]: value };
  throw new InvalidArgumentError('It must be a field and its value, as in version=2.1.');
}

export const addSiteOptions = (command: Command): Command =>
  command
    .option('--content <selector>', "sites: the part of an HTML page to read, in CSS's syntax (repeatable)", repeated)
    .option('--ignore <selector>', 'sites: parts of a page to leave out (repeatable)', repeated)
    .option('--weight <folder=n>', "sites: multiply the scores of a folder's pages (repeatable)", weight)
    .option('--meta <name>', 'sites: keep a <meta> element as a field (repeatable)', repeated)
    .option('--set <field=value>', 'sites: give every page a field, such as its version (repeatable)', field);
