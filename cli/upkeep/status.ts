import type { Repository } from '../../indexer/commit/repository.ts';
import { allIndexNames } from '../../indexer/upkeep/collect.ts';
import { type LastRun, lastRuns } from '../../indexer/upkeep/last-run.ts';
import { listLeases } from '../../indexer/upkeep/leases.ts';
import { LATEST_FORMAT } from '../../segments/io/format.ts';
import { formatOf, liveDocuments, storedBytes } from '../../segments/manifest.ts';
import { byteSize, note, print, printTable, timeOf } from '../terminal/output.ts';
import { printableJson } from '../terminal/printable.ts';
import { explainAbsence } from './find-index.ts';

/** As `--json` prints it. */
interface IndexStatus {
  readonly index: string;
  /** Null if there are only runs to report: none of them has made the index yet. */
  readonly commit: number | null;
  readonly committed_at: string | null;
  readonly documents: number;
  readonly deleted_documents: number;
  readonly segments: number;
  readonly bytes: number;
  readonly format: number | null;
  readonly aliases: string[];
  readonly running_jobs: number;
  readonly last_runs: (Omit<LastRun, 'time'> & { time: string })[];
}

export async function showStatus(repository: Repository, only: string | undefined, { json = false }): Promise<void> {
  const names = only === undefined ? await allIndexNames(repository.store) : [only];
  const statuses = (await Promise.all(names.map((name) => statusOf(repository, name)))).flat();
  if (only !== undefined && statuses.length === 0) await explainAbsence(repository, only);
  if (json)
    process.stdout.write(
      `${printableJson(JSON.stringify(only === undefined ? statuses : statuses[0], undefined, 2))}\n`,
    );
  else if (only !== undefined) describe(statuses[0]);
  else if (statuses.length > 0) list(statuses);
  else note(`There are no indexes in ${repository.store.location}. Check --store, or make one with "skerry index".`);
}

async function statusOf(repository: Repository, index: string): Promise<IndexStatus | []> {
  const { store } = repository;
  const [head, catalog, runs, leases] = await Promise.all([
    repository.manifests.head(index),
    repository.catalog(),
    lastRuns(store, index),
    listLeases(store, index),
  ]);
  const manifest = head.snapshot?.manifest;
  const born = manifest ? 0 : (head.manifest?.time ?? 0);
  const relevant = runs.filter(({ time }) => time > born);
  const jobs = new Set(leases.filter(({ expiry }) => expiry > Date.now()).map(({ start }) => start));
  if (!manifest && relevant.length === 0 && jobs.size === 0) return [];
  const segments = manifest?.segments ?? [];
  return {
    index,
    commit: manifest?.generation ?? null,
    committed_at: manifest ? timeOf(manifest.time) : null,
    documents: liveDocuments(segments),
    deleted_documents: segments.reduce((sum, { deletions }) => sum + (deletions?.documents ?? 0), 0),
    segments: segments.length,
    bytes: storedBytes(segments),
    format: manifest ? formatOf(manifest) : null,
    aliases: [...catalog.aliases].flatMap(([alias, targets]) =>
      targets.some((to) => to.index === index) ? alias : [],
    ),
    running_jobs: jobs.size,
    last_runs: relevant.map((run) => ({ ...run, time: timeOf(run.time) })),
  };
}

function list(statuses: IndexStatus[]): void {
  const rows = statuses.map(({ index, documents, segments, bytes, commit, last_runs: runs }) => {
    const run = runs.find(({ outcome }) => outcome === 'failed') ?? runs.at(0);
    return [index, documents, segments, byteSize(bytes), commit ?? '-', run ? `${run.outcome} ${run.time}` : '-'];
  });
  printTable([['INDEX', 'DOCUMENTS', 'SEGMENTS', 'SIZE', 'COMMIT', 'LAST RUN'], ...rows]);
}

function describe(status: IndexStatus): void {
  const { commit, documents, deleted_documents: deleted, aliases } = status;
  print(status.index);
  const rows = [
    ['  commit', commit === null ? 'none: the index does not exist yet' : `${commit}, at ${status.committed_at}`],
    ['  documents', deleted > 0 ? `${documents}, and ${deleted} deleted that await a merge` : documents],
    ['  segments', `${status.segments} (${byteSize(status.bytes)})`],
  ];
  if (status.format !== null) {
    rows.push([
      '  format',
      status.format < LATEST_FORMAT ? `${status.format}: see "skerry upgrade --help"` : status.format,
    ]);
  }
  if (aliases.length > 0) rows.push(['  aliases', aliases.join(', ')]);
  if (status.running_jobs > 0) rows.push(['  running jobs', status.running_jobs]);
  for (const { scope, outcome, time, by, message } of status.last_runs) {
    rows.push([
      scope === undefined ? '  last run' : `  last run of ${scope}`,
      `${outcome} at ${time}, by ${by}: ${message}`,
    ]);
  }
  printTable(rows);
}
