/** How an object that belongs to the whole store is kept. Its `recentCommits` let a writer recognise its own write. */
export interface SharedFormat<T> {
  readonly key: string;
  /** Its value in a store that lacks it. */
  readonly empty: T;
  encode(value: T, recentCommits: readonly string[]): Uint8Array;
  decode(bytes: Uint8Array): { value: T; recentCommits: readonly string[] };
}
