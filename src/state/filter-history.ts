const PLACES = 1024;

/**
 * Which filters an isolate has run lately, so that only those that recur are worth caching. Each is a hash in the
 * place that it hashes to. A mix-up only caches a filter sooner or later than it deserves.
 */
export class FilterHistory {
  private readonly hashes = new Int32Array(PLACES);

  /** Whether the filter has been seen in this segment before. It has been now. */
  recurs(segmentKey: string, filterKey: string): boolean {
    let hash = 0;
    for (const text of [segmentKey, filterKey]) {
      for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    }
    const place = (hash >>> 8) % PLACES;
    const wasSeen = this.hashes[place] === hash;
    this.hashes[place] = hash;
    return wasSeen;
  }
}
