/** Counts of documents, by what the job did to them. */
export interface ChangeCounts {
  readonly added: number;
  readonly changed: number;
  readonly unchanged: number;
  readonly deleted: number;
  /** Records whose id a later record had too. */
  readonly repeated: number;
  readonly rejected: number;
  /** Records that were left out, since another writer wrote or deleted their ids while the job ran. */
  readonly overtaken: number;
}

export function describeChanges(counts: ChangeCounts): string {
  const shown = (['added', 'changed', 'deleted', 'unchanged', 'repeated', 'rejected', 'overtaken'] as const).filter(
    (name, position) => position < 4 || counts[name] > 0,
  );
  return shown.map((name) => `${counts[name]} ${name}`).join(', ');
}

export const deletesMost = ({ deleted, changed, unchanged }: ChangeCounts): boolean => deleted > changed + unchanged;
