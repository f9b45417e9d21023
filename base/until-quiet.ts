/** A batch leaves once this many turns of the microtask queue have added nothing. A timer would cost a millisecond. */
const QUIET_TURNS = 48;

/** Resolves once `count`, which only grows, has stood still for a while. */
export async function untilQuiet(count: () => number): Promise<void> {
  for (let quiet = 0, seen = 0; quiet < QUIET_TURNS; quiet++) {
    await undefined;
    if (count() > seen) [quiet, seen] = [0, count()];
  }
}
