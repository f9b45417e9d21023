/** Makes a failing request as small as it can be while it still fails. */

const isContainer = (value) => typeof value === 'object' && value !== null;

/** The value with one key, item or word left out, or with an object replaced by one inside it. Boldest first. */
function* smaller(value) {
  if (typeof value === 'string' && value.includes(' ')) {
    const words = value.split(' ');
    for (const at of words.keys()) yield words.toSpliced(at, 1).join(' ');
  }
  if (!isContainer(value)) return;
  const entries = Object.entries(value);
  const rebuilt = (changed) => (Array.isArray(value) ? changed.map(([, item]) => item) : Object.fromEntries(changed));
  if (!Array.isArray(value) && entries.length === 1 && isContainer(entries[0][1])) {
    yield* Object.values(entries[0][1]).flat().filter(isContainer);
  }
  if (entries.length > 1) for (const at of entries.keys()) yield rebuilt(entries.toSpliced(at, 1));
  for (const [at, [key, item]] of entries.entries()) {
    for (const less of smaller(item)) yield rebuilt(entries.with(at, [key, less]));
  }
}

export async function shrink(request, stillFails) {
  for (const candidate of smaller(request)) if (await stillFails(candidate)) return shrink(candidate, stillFails);
  return request;
}
