/** The flags of `skerry index` that say how to read its inputs. This file is loaded at start-up, so it stays light. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  ESCAPES,
  ORIENTS,
  QUOTE,
  type ReadOptions,
} from '../../../indexer/inputs/records/read-options.ts';
import { repeated, wholeNumber } from '../../terminal/options.ts';
import type { SiteOptions } from './site-options.ts';

const FORMATS = ['json', 'csv', 'site', 'source', 'git'] as const;

export interface InputOptions extends Omit<ReadOptions, 'format' | 'sampleBytes'>, SiteOptions {
  readonly idField?: string;
  readonly format?: (typeof FORMATS)[number];
  readonly baseUrl?: string;
  /** The branch, tag or commit at which to read Git repositories. */
  readonly ref?: string;
  /** The job's, which also names its repository. */
  readonly scope?: string;
  readonly signal?: AbortSignal;
  /** Left out of a folder that contains it. */
  readonly store?: string;
  /** Patterns as in `.gitignore`, for files within a folder. */
  readonly exclude?: readonly string[];
}

function encoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InvalidArgumentError('It must be the name of an encoding, such as windows-1250 or shift_jis.');
  }
}

function delimiter(text: string): string {
  if (text === 'tab' || text === '\\t') return '\t';
  if (/^[^"\r\n]+$/.test(text)) return text;
  throw new InvalidArgumentError('It must be the text between cells, or the word tab.');
}

function quote(text: string): string {
  if (QUOTE.test(text)) return text;
  throw new InvalidArgumentError('It must be the punctuation mark that encloses cells, or the word none.');
}

export const addInputOptions = (command: Command): Command =>
  command
    .option('--id-field <field>', "the field that holds each document's id")
    .addOption(new Option('--format <format>', 'what the inputs are, if their content misleads').choices(FORMATS))
    .option('--encoding <name>', 'for text that is not UTF-8, UTF-16 or Windows-1252', encoding)
    .option('--records <key>', 'JSON: the key of the array that holds the records, such as data.items')
    .addOption(new Option('--orient <way>', 'JSON: how one object holds a table, as in pandas').choices(ORIENTS))
    .option('--delimiter <text>', 'tables: what parts the cells', delimiter)
    .option('--quote <mark>', 'tables: what encloses a cell, or none if quotes are text', quote)
    .addOption(new Option('--escape <way>', 'tables: how a cell holds a quote or a line break').choices(ESCAPES))
    .option('--header-line <number>', 'tables: the line that names the columns, or 0 if none does', wholeNumber(0))
    .addOption(new Option('--decimal <mark>', 'tables: what comes before the decimals').choices(DECIMAL_MARKS))
    .addOption(new Option('--date-order <order>', 'how to read 03/04/2025').choices(DATE_ORDERS))
    .option('--base-url <url>', 'where the pages are published; for code, a prefix or a template of links')
    .option('--ref <ref>', 'Git: the branch, tag or commit to read, in place of the working tree or the default branch')
    .option('--exclude <pattern>', 'folders: files to leave out, as in .gitignore (repeatable)', repeated);
