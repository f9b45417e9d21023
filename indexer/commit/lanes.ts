/** More would wait in the platform's queue, with their time limits running. */
const PARALLEL_READS = 12;

/** Reads the items, a few at a time. After a failure no more are begun. */
export async function inLanes<T>(items: readonly T[], read: (item: T) => Promise<void>): Promise<void> {
  const left = items.toReversed();
  const takeTurns = async (): Promise<void> => {
    for (let item = left.pop(); item !== undefined; item = left.pop()) await read(item);
  };
  await Promise.all(Array.from({ length: Math.min(PARALLEL_READS, items.length) }, takeTurns)).finally(() =>
    left.splice(0),
  );
}
