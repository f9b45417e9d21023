import type { Revision } from '../git/revision.ts';

/**
 * A name for each repository: the last step of its address, with as many steps before it as tell it from the others,
 * and with its ref if the same one is given at several. No name has a colon, which ends it in an id.
 */
export function nameRepositories(repositories: readonly Pick<Revision, 'steps' | 'ref'>[]): string[] {
  const addresses = repositories.map(({ steps }) => steps.join('/'));
  return repositories.map(({ steps, ref }, at) => {
    const others = addresses.filter((address) => address !== addresses[at]);
    const ending = (length: number): string => steps.slice(-length).join('/');
    let length = 1;
    while (length < steps.length && others.some((other) => `/${other}`.endsWith(`/${ending(length)}`))) length++;
    const isAtSeveralRefs = repositories.some((other, k) => addresses[k] === addresses[at] && other.ref !== ref);
    return (ending(length) + (isAtSeveralRefs && ref !== undefined ? `@${ref}` : '')).replaceAll(':', '-');
  });
}
