/** Files that were joined: each brought its titles and its header, which may name other columns. */
import { comparerWith } from './header.ts';
import type { Row } from './rows.ts';

export interface BodyRow extends Row {
  /** What comes after it, if that is not another row. */
  readonly precedes?: 'header' | 'end';
}

export interface Part {
  readonly header: Row | undefined;
  /** It must be read to its end before the next part is asked for. */
  readonly body: AsyncIterable<BodyRow>;
}

/** `titles` are the rows above the first header. With `isHeaderFixed`, only its exact repeats are headers. */
export async function* partsOf(
  rows: AsyncIterable<Row>,
  first: Row | undefined,
  titles: readonly Row[],
  isHeaderFixed: boolean,
): AsyncIterable<Part> {
  const iterator = rows[Symbol.asyncIterator]();
  const titleTexts = new Set(titles.map(({ text }) => text.trim()));
  const lastAbove = (first ?? titles.at(-1))?.line ?? 0;
  let next: Row | undefined;

  async function* bodyUnder(header: Row | undefined): AsyncIterable<BodyRow> {
    const compare = comparerWith(header?.cells ?? []);
    let previous: Row | undefined;
    /** The rows after `previous` that read like the titles. They are titles only if a header follows. */
    let held: Row[] = [];
    for (let step = await iterator.next(); !step.done; step = await iterator.next()) {
      const row = step.value;
      if (row.line <= lastAbove) continue;
      if (held.length < titles.length && titleTexts.has(row.text.trim())) {
        held.push(row);
        continue;
      }
      const likeness = compare(row.cells);
      const isHeader = likeness === 'same' || (likeness === 'similar' && !isHeaderFixed && !row.problem);
      if (previous) yield isHeader ? { ...previous, precedes: 'header' } : previous;
      if (held.length > 0 && !isHeader) yield* held;
      [previous, held] = [isHeader ? undefined : row, []];
      if (isHeader && likeness === 'similar') {
        next = row;
        return;
      }
    }
    const rest = previous ? [previous, ...held] : held;
    yield* rest.map((row): BodyRow => (row === rest.at(-1) ? { ...row, precedes: 'end' } : row));
  }

  try {
    next = first;
    do {
      const header = next;
      next = undefined;
      yield { header, body: bodyUnder(header) };
    } while (next);
  } finally {
    await iterator.return?.();
  }
}
