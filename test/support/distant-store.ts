const READS_IN_FLIGHT = 6;

/**
 * A store that answers in waves: up to six waiting reads at once, whenever the Worker has nothing left to do but wait.
 * `measure(work)` resolves to `{waves, reads, bytes}`.
 */
export function distant(store) {
  const cost = { waves: 0, reads: 0, bytes: 0 };
  const waiting = [];
  function answer() {
    cost.waves++;
    const wave = waiting.splice(0, READS_IN_FLIGHT);
    if (waiting.length > 0) setImmediate(answer);
    for (const resume of wave) resume();
  }
  async function inWave(read, sizeOf) {
    await new Promise((resume) => waiting.push(resume) === 1 && setImmediate(answer));
    const result = await read();
    cost.reads++;
    cost.bytes += sizeOf(result);
    return result;
  }
  return {
    location: store.location,
    read: (key) =>
      inWave(
        () => store.read(key),
        (object) => object?.bytes.length ?? 0,
      ),
    readRange: (key, offset, length) =>
      inWave(
        () => store.readRange(key, offset, length),
        () => length,
      ),
    readSpans: (key, spans) =>
      inWave(
        () => Promise.all(spans.map(({ offset, length }) => store.readRange(key, offset, length))),
        () => spans.at(-1).offset + spans.at(-1).length - spans[0].offset,
      ),
    async measure(work) {
      Object.assign(cost, { waves: 0, reads: 0, bytes: 0 });
      await work();
      return { ...cost };
    },
  };
}
