import { isJsonObject, type JsonObject, stringifyJson } from '../../base/json.ts';
import { deletesMost, describeChanges } from '../../indexer/job/change-counts.ts';
import type { JobOptions } from '../../indexer/job/plan.ts';
import { describeCommit, type JobReport } from '../../indexer/job/publish.ts';
import { note, print } from '../terminal/output.ts';

/** `export --mapping` shows the rest. */
const MOST_FIELDS_SHOWN = 60;

export function printReport(
  index: string,
  report: JobReport,
  flags: JobOptions & { config?: string },
  seconds: number,
): void {
  if (report.created && flags.config === undefined) noteMapping(report.definition.mappings);
  for (const commit of report.commits ?? []) note(`Read ${describeCommit(commit)}`);
  if (report.rebuilt)
    note(`The mapping has changed, so every document ${flags.dryRun ? 'would be' : 'was'} indexed again.`);
  if (report.repeated > 0)
    note('Some records have the same id, or no id and the same content. The last of each counts.');
  if (flags.dryRun && deletesMost(report) && !flags.force)
    note('Deleting more than half of the documents needs --force.');
  const commit = report.generation === undefined ? 'nothing to commit' : `commit ${report.generation}`;
  print(`${index}: ${describeChanges(report)} (${flags.dryRun ? 'dry run' : commit}, ${seconds.toFixed(1)} s)`);
}

function noteMapping({ properties }: JsonObject): void {
  const fields = Object.entries(isJsonObject(properties) ? properties : {});
  if (fields.length === 0) return;
  note(
    'Took this mapping from the input. To change it, edit the output of "skerry export NAME --mapping" and pass it as --config.',
  );
  const shown = fields.slice(0, MOST_FIELDS_SHOWN);
  const width = Math.max(...shown.map(([name]) => name.length));
  for (const [name, mapping] of shown) note(`  ${name.padEnd(width)}  ${stringifyJson(mapping)}`);
  if (fields.length > shown.length) note(`  and ${fields.length - shown.length} more`);
}
