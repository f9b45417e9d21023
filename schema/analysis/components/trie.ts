/** Maps sequences of strings (characters or words) to values, for finding the longest one at a place in a text. */
export class Trie<T> {
  value: T | undefined;
  private children: Map<string, Trie<T>> | undefined;

  /** The node of this key, made if need be. */
  at(key: Iterable<string>): Trie<T> {
    let node: Trie<T> = this;
    for (const part of key) {
      node.children ??= new Map();
      const child = node.children.get(part) ?? new Trie<T>();
      node.children.set(part, child);
      node = child;
    }
    return node;
  }

  /** `steps` is the number of parts looked at. */
  longestMatch(parts: ArrayLike<string>, start: number): { value: T | undefined; end: number; steps: number } {
    const match = { value: this.value, end: start, steps: 1 };
    for (let node = this.children?.get(parts[start]); node; node = node.children?.get(parts[start + match.steps++])) {
      if (node.value === undefined) continue;
      match.value = node.value;
      match.end = start + match.steps;
    }
    return match;
  }
}
