import type { Git } from './program.ts';

/** One commit of a repository, wherever that is. */
export interface Revision {
  /** What messages call it. It has no credentials. */
  readonly name: string;
  /** The steps that lead to the repository, such as its host, its owner and its name. */
  readonly steps: readonly string[];
  /** As the user gave it. */
  readonly ref?: string;
  /** Absent if the repository has no commits. */
  readonly commit?: string;
  /** The template of the forge's links to its files. */
  readonly forge?: string;
  /** Makes the commit and its trees readable. */
  open(commit: string): Promise<ObjectSource>;
}

export interface ObjectSource {
  readonly git: Git;
  /** Fetches those of the blobs that it lacks, if it may. Returns the ones that still cannot be read. */
  obtain(blobs: readonly string[]): Promise<ReadonlySet<string>>;
  close(): void;
}

export const NO_DEFAULT_BRANCH = 'its HEAD names a branch that does not exist. Name another with --ref';
