/** Runs a scan over values that only stored documents have. */

import { lowerBound } from '../../../base/bytes/arrays.ts';
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { getKey, type JsonObject } from '../../../base/json.ts';
import { isScalar } from '../../../base/shapes.ts';
import { valuesAt } from '../../../schema/fields/source-paths.ts';
import { filterSource } from '../../../schema/source-filter.ts';
import { NO_TALLY, wholeValue } from '../../plan/grader.ts';
import type { SourceValues } from '../../plan/pattern-plan.ts';
import { appendMatches, rowsOf } from '../batches/match-lists.ts';
import { type Matcher, Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import { locateNestedRows, nestedObject } from '../nested/nested-rows.ts';
import type { ScanRequest, ValueSearch } from './scan-request.ts';

/** Nothing tells a document's size before it is read, so batches start small and adapt. */
const FIRST_BATCH = 16;
const LARGEST_BATCH = 512;
const BYTES_PER_BATCH = 1 << 20;
const BYTES_PER_DOCUMENT = 500;

/** A field's values as they were sent. `source` may be that of a nested hit, under its full path. */
export function sourceTexts(
  { paths, stored }: Pick<SourceValues, 'paths' | 'stored'>,
  document: { readonly source: JsonObject | undefined; readonly stored?: JsonObject },
): string[] {
  const values = paths.flatMap((path) => valuesAt(document.source, path));
  const kept = values.length === 0 && stored && document.stored ? [getKey(document.stored, stored)].flat() : values;
  return kept.filter(isScalar).map(String);
}

export class SourceSearch implements ValueSearch {
  readonly estimate: number;
  readonly probeCost = 4 * COST.hit;
  private batchSize = FIRST_BATCH;

  constructor(
    private readonly values: SourceValues,
    private readonly candidates: Matcher,
    private readonly scope: MatchScope,
  ) {
    this.estimate = candidates.estimate;
  }

  async find(request: ScanRequest): Promise<void> {
    const { window, scan, grader, found, most, progress } = request;
    const { budget } = this.scope.state;
    const rows = await this.candidateRows(request);
    for (let next = 0; next < rows.length && found.length < most; ) {
      if (next > 0 && budget.exhausted) window.cutAt(rows[next]);
      if (rows[next] >= window.end) return;
      const batch = rows.slice(next, next + this.batchSize);
      budget.spend(batch.length * COST.hit);
      let bytesRead = batch.length * BYTES_PER_DOCUMENT;
      let score = 0;
      const passes = (text: string): boolean => {
        const bytes = toUtf8(text);
        bytesRead += bytes.length;
        scan.restart();
        scan.feed(bytes, 0, bytes.length, true);
        if (scan.verdict !== true || !grader) return scan.verdict === true;
        score = grader.score(grader.add(NO_TALLY, wholeValue(bytes), budget) ?? NO_TALLY);
        return score > 0;
      };
      for (const [at, texts] of (await this.read(batch)).entries()) {
        if (texts.length > 0 && !request.isTrial) progress.verified++;
        if (found.length < most && texts.some(passes)) found.reserve(found.length + 1).push(batch[at], score);
      }
      next += batch.length;
      const room = Math.min(BYTES_PER_BATCH, budget.remaining / (2 * COST.jsonCharacter));
      const fitting = Math.ceil((batch.length * room) / bytesRead);
      this.batchSize = Math.max(1, Math.min(fitting, 4 * this.batchSize, LARGEST_BATCH));
    }
  }

  private async candidateRows({ window, rows, skips }: ScanRequest): Promise<number[]> {
    const listed = rows && window.trim(appendMatches(new Matches(), rows));
    const matches = await (listed ? this.candidates.probe(listed, window) : this.candidates.scan(window, NO_FLOOR));
    this.scope.state.budget.spend(matches.length * COST.hashProbe);
    const all = rowsOf(window.trim(matches));
    const nested = this.values.nestedPath === undefined ? this.scope.segment.nestedRows() : undefined;
    return all.slice(lowerBound(all, window.start)).filter((row) => !skips(row) && !nested?.has(row));
  }

  private async read(rows: readonly number[]): Promise<string[][]> {
    const { values, scope } = this;
    const { nestedPath, paths } = values;
    const pick = (includes: readonly string[]) => {
      const filter = { includes, excludes: [] };
      return (source: JsonObject) => filterSource(source, filter, scope.state.budget);
    };
    if (nestedPath === undefined) {
      return (await scope.segment.documents(rows, pick(paths))).map((document) => sourceTexts(values, document));
    }
    const places = await locateNestedRows(scope, [...rows], nestedPath);
    const roots = [...new Set(places.map(({ root }) => root))];
    // A narrower filter would drop the objects that it empties, and so shift the offsets of the rest.
    const documents = await scope.segment.documents(roots, pick([places[0].steps[0].field]));
    const inner = { paths: paths.map((path) => path.slice(nestedPath.length + 1)), stored: undefined };
    return places.map(({ root, steps }) =>
      sourceTexts(inner, { source: nestedObject(documents[lowerBound(roots, root)].source, steps) }),
    );
  }
}
