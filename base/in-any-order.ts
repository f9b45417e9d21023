/** Starts at a random item, so that those that use up every run's allowance cannot starve the ones after them. */
export function inAnyOrder<T>(items: readonly T[]): T[] {
  const first = Math.floor(Math.random() * items.length);
  return [...items.slice(first), ...items.slice(0, first)];
}
