/** What `skerry index` adds to `indexDocuments`: files for the configuration and the rejects, a terminal and signals. */
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { counted } from '../../base/counted.ts';
import { illegalArgument } from '../../base/errors.ts';
import { isJsonObject, type Json, parseJson } from '../../base/json.ts';
import type { JobOptions } from '../../indexer/job/plan.ts';
import type { InputOptions } from '../inputs/files/options.ts';
import { untilInterrupted } from '../terminal/interruption.ts';
import { note, print } from '../terminal/output.ts';
import { type IndexOptions, indexDocuments, indexPart } from './index-documents.ts';
import { ProgressLine } from './progress-line.ts';
import { RejectsFile } from './rejects-file.ts';
import { printReport } from './report.ts';

export interface IndexFlags extends JobOptions, InputOptions {
  readonly store: string;
  readonly config?: string;
  readonly grep?: string[];
  readonly rejects?: string;
  readonly part?: { readonly number: number; readonly count: number };
  readonly run?: string;
  readonly threads?: number;
  readonly grace: number;
  readonly keep: number;
}

const SECTIONS = ['settings', 'mappings', 'aliases'];

export async function runIndex(index: string, inputs: string[], flags: IndexFlags): Promise<void> {
  const part = partOf(flags, inputs);
  const config = flags.config === undefined ? undefined : await readConfig(flags.config);
  const rejects = new RejectsFile(flags.rejects ?? `${index}${part ? `.part-${part.number}` : ''}.rejects.ndjson`);
  if (flags.skipBad && inputs.some((input) => resolve(input) === resolve(rejects.path))) {
    throw illegalArgument(`The rejects would overwrite the input ${rejects.path}. Name another file with --rejects.`);
  }
  const progress = new ProgressLine();
  const outcome = await untilInterrupted((signal) => {
    const options: IndexOptions = {
      ...flags,
      index,
      inputs,
      config,
      graceMs: flags.grace,
      signal,
      onProgress: (state) => progress.show(state),
      onReject: (record) => rejects.add(record),
      onWarning: (message) => {
        progress.clear();
        note(`warning: ${message}`);
      },
    };
    return part ? indexPart(options, part) : indexDocuments(options);
  }).finally(() => {
    progress.clear();
    return rejects.close();
  });

  if (rejects.count > 0) note(`Left out ${counted(rejects.count, 'bad record')}: see ${rejects.path}`);
  if (!('awaited' in outcome)) return printReport(index, outcome, flags, progress.seconds);
  const { awaited } = outcome;
  const rest = awaited.length > 0 ? `The commit awaits part ${awaited.join(', ')}.` : 'Another part makes the commit.';
  print(`${index}: part ${part?.number} is in. ${rest}`);
}

function partOf({ part, run }: IndexFlags, inputs: string[]): Parameters<typeof indexPart>[1] | undefined {
  if (!part && run === undefined) return undefined;
  if (!part || !run) throw illegalArgument('--part and --run go together, as in --part 2/8 --run build-417.');
  if (inputs.includes('-')) throw illegalArgument('--part may need to read its input twice. Save it to a file first.');
  return { ...part, run };
}

async function readConfig(path: string): Promise<object> {
  let config: Json;
  try {
    config = parseJson((await readFile(path, 'utf8')).replace(/^\ufeff/, ''));
  } catch (error) {
    throw illegalArgument(`Cannot read the configuration ${path}: ${(error as Error).message}`);
  }
  // A bare mapping, or the answer to GET /INDEX, would pass for a list of settings.
  if (isJsonObject(config) && (Object.keys(config).length === 0 || SECTIONS.some((key) => key in config)))
    return config;
  throw illegalArgument(
    `The configuration ${path} must be a JSON object with settings or mappings, such as {"mappings": {"properties": {}}}.`,
  );
}
