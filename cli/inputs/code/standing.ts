/** How the inputs of one job are told apart. */
import type { Revision } from '../git/revision.ts';

/** How an input stands among the others. */
export interface Standing {
  readonly isOneOfMany: boolean;
  /** The name of its repository, should it turn out to be one. */
  readonly repository: string;
  /** Whether some other input has another name. */
  readonly hasNeighbours: boolean;
}

/** An input that is neither a folder nor a repository has no steps. */
export type Located = Pick<Revision, 'steps' | 'ref'>;

export function standingsOf(inputs: readonly Located[], scope: string | undefined): Standing[] {
  const isOneOfMany = inputs.length > 1;
  const names = inputs.map((input) => (isOneOfMany ? undefined : scope) ?? nameAmong(input, inputs));
  const hasNeighbours = new Set(names.filter(Boolean)).size > 1;
  return names.map((repository) => ({ isOneOfMany, repository, hasNeighbours }));
}

/**
 * The last step of a repository's address, with as many steps before it as tell it from the others, and with its ref
 * if it is given at several. No name has a colon, which ends it in an id.
 */
function nameAmong({ steps, ref }: Located, inputs: readonly Located[]): string {
  const addressOf = (path: readonly string[]): string => `/${path.join('/')}`;
  const isSame = (other: Located): boolean => addressOf(other.steps) === addressOf(steps);
  const others = inputs.filter((other) => !isSame(other)).map((other) => addressOf(other.steps));
  let length = 1;
  while (length < steps.length && others.some((other) => other.endsWith(addressOf(steps.slice(-length))))) length++;
  const isAtSeveralRefs = ref !== undefined && inputs.some((other) => isSame(other) && other.ref !== ref);
  return (steps.slice(-length).join('/') + (isAtSeveralRefs ? `@${ref}` : '')).replaceAll(':', '-');
}
