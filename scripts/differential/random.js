/** Seeded choices, so that a run, or one request of it, can be repeated. */
export class Random {
  #state;

  constructor(seed, stream = 0) {
    this.#state = Math.imul(seed, 0x2545f491) ^ Math.imul(stream, 0x85ebca6b);
  }

  /** In `[0, 1)`. A Weyl sequence, scrambled with the constants of MurmurHash3. */
  fraction() {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** Both ends are inclusive. */
  integer(min, max) {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(items) {
    return items[this.integer(0, items.length - 1)];
  }

  /** Favours the first items, as text favours its common words. */
  skewed(items) {
    return items[Math.floor(this.fraction() ** 2.5 * items.length)];
  }

  list(min, max, make) {
    return Array.from({ length: this.integer(min, max) }, make);
  }

  /** Between one and `max` different items. */
  some(items, max) {
    return [...new Set(this.list(1, max, () => this.pick(items)))];
  }

  /** Keeps each key with the given probability. A function is called for its value, and an array is picked from. */
  options(probability, choices) {
    const kept = Object.entries(choices).filter(() => this.chance(probability));
    return Object.fromEntries(kept.map(([key, choice]) => [key, Array.isArray(choice) ? this.pick(choice) : choice()]));
  }
}

/** The value of `make`, or undefined, which leaves its key out of a request. */
export const maybe = (random, chance, make) => (random.chance(chance) ? make() : undefined);
