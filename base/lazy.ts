/** Puts off building a table until it is needed, to keep the Worker's start-up short. */
export function lazy<T>(build: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= build();
    return value;
  };
}
