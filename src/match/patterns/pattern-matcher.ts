import { Bitset } from '../../../base/bytes/bitset.ts';
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { foldCodePoint } from '../../../schema/analysis/unicode/case-folding.ts';
import { mapCodePoints } from '../../../schema/analysis/unicode/characters.ts';
import { holdsGrams } from '../../automata/gram-algebra.ts';
import { TextPattern } from '../../automata/text-pattern.ts';
import { type Scan, ValueScan } from '../../automata/value-scan.ts';
import type { PatternPlan, RegexClause } from '../../plan/pattern-plan.ts';
import type { Plan } from '../../plan/plan.ts';
import { selectorTest } from '../../plan/selector-test.ts';
import { type Matcher, Matches } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import { Window } from '../batches/window.ts';
import { RowFilter } from '../operators/constant.ts';
import { candidateBlocks } from './candidate-blocks.ts';
import { ColumnSearch } from './column-search.ts';
import { PredicateScan } from './predicate-scan.ts';
import type { ScanRequest, ValueSearch } from './scan-request.ts';
import { SourceSearch } from './source-search.ts';

/**
 * The scope may score only if the plan has a grader. `openCandidates` opens the filter that says which stored documents
 * are worth reading.
 */
export async function openPattern(
  plan: PatternPlan,
  scope: MatchScope,
  openCandidates: (plan: Plan) => Promise<Matcher>,
): Promise<Matcher> {
  const { test, column, source, clause } = plan;
  const { segment, state } = scope;
  const { budget } = state;
  state.patterns.opened.add(plan);
  const columnFrom = source === undefined ? 0 : column ? segment.gramsFrom(column.field) : segment.rows;
  const grams = column && columnFrom < segment.rows ? segment.grams(column.field) : undefined;
  const [blocks, olderRows] = await Promise.all([
    column && grams && candidateBlocks(grams, column.grams),
    source && columnFrom > 0 ? openCandidates(source.candidates) : undefined,
  ]);
  const isPattern = test instanceof TextPattern;
  const search = new SplitSearch(
    source && olderRows && new SourceSearch(source, olderRows, scope),
    columnFrom,
    grams && blocks && new ColumnSearch(grams.texts, blocks, isPattern && test.stagesStayInLine, budget),
  );
  const scan = isPattern ? new ValueScan(test, budget) : new PredicateScan(selectorTest(test, budget), budget);
  if (clause?.maxInspect === undefined) return new PatternMatcher(search, scan, plan, scope);
  return new LimitedMatcher(search, scan, plan, clause, clause.maxInspect, scope);
}

/** Looks in one place for the rows before `split`, and in another for the rest. */
class SplitSearch implements ValueSearch {
  readonly estimate: number;
  readonly probeCost: number;

  constructor(
    private readonly older: ValueSearch | undefined,
    private readonly split: number,
    private readonly newer: ValueSearch | undefined,
  ) {
    this.estimate = Math.min(split, older?.estimate ?? 0) + (newer?.estimate ?? 0);
    this.probeCost = (older ?? newer)?.probeCost ?? 0;
  }

  async find(request: ScanRequest): Promise<void> {
    const { window } = request;
    const { older, split, newer } = this;
    if (older && window.start < split) await findIn(older, window.start, Math.min(window.end, split), request);
    if (newer && split < window.end) await findIn(newer, Math.max(window.start, split), window.end, request);
  }
}

/** Searches a part of the request's window. If the part is cut short, so is the whole. */
async function findIn(search: ValueSearch, start: number, end: number, request: ScanRequest): Promise<void> {
  if (start >= end) return;
  const part = new Window(start, end);
  await search.find({ ...request, window: part });
  if (part.end < end) request.window.cutAt(part.end);
}

class PatternMatcher extends RowFilter {
  readonly estimate: number;
  readonly probeCost: number;

  constructor(
    protected readonly search: ValueSearch,
    protected readonly valueScan: Scan,
    protected readonly plan: PatternPlan,
    protected readonly scope: MatchScope,
  ) {
    super();
    this.estimate = Math.min(search.estimate, scope.segment.rows);
    this.probeCost = search.probeCost;
  }

  scan(window: Window): Promise<Matches> {
    return this.find(window, undefined);
  }

  probe(candidates: Matches, window: Window): Promise<Matches> {
    return this.find(window, candidates);
  }

  override maxScore(): number {
    return this.scope.scoring ? Number.POSITIVE_INFINITY : 0;
  }

  protected readonly isDeleted = (row: number): boolean => this.scope.segment.deleted?.has(row) ?? false;

  protected async find(window: Window, rows: Matches | undefined): Promise<Matches> {
    const { valueScan: scan, isDeleted: skips, plan } = this;
    const { scoring, boost, state } = this.scope;
    const grader = scoring || plan.grader?.rejects ? plan.grader : undefined;
    const found = this.matches.reset(0);
    await this.search.find({
      window,
      rows,
      skips,
      scan,
      grader,
      found,
      most: Infinity,
      progress: state.patterns,
      bookmarkKey: plan.clause && plan.clause.key + (grader?.name ?? ''),
    });
    if (grader) for (let at = 0; at < found.length; at++) found.scores[at] = Math.fround(found.scores[at] * boost);
    return found;
  }
}

/**
 * Under `max_inspect`. A block's grams say little of any one document in it, so a first pass finds the true
 * candidates, and a second verifies as many of them as are still allowed.
 */
class LimitedMatcher extends PatternMatcher {
  private readonly isCandidate: Scan;

  constructor(
    search: ValueSearch,
    scan: Scan,
    plan: PatternPlan,
    private readonly clause: RegexClause,
    private readonly limit: number,
    scope: MatchScope,
  ) {
    super(search, scan, plan, scope);
    const { budget } = scope.state;
    const hasGrams = (value: Uint8Array): boolean => {
      budget.spend(value.length * COST.character);
      const folded = mapCodePoints(fromUtf8(value), (char) => foldCodePoint(char, clause.language));
      return holdsGrams(clause.grams, (gram) => folded.includes(gram));
    };
    this.isCandidate = new PredicateScan(clause.grams.op === 'all' ? () => true : hasGrams, budget);
  }

  protected override async find(window: Window, rows: Matches | undefined): Promise<Matches> {
    const { segment } = this.scope;
    const { verdicts, countedUpTo, inspectedUpTo } = this.scope.state.patterns;
    const key = `${segment.entry.key} ${this.clause.key}`;
    const firstUncounted = countedUpTo.get(key) ?? 0;
    if (window.start < firstUncounted) {
      window.cutAt(firstUncounted);
      return super.find(window, rows);
    }
    const known = verdicts.get(key) ?? { inspected: new Bitset(segment.rows), matched: new Bitset(segment.rows) };
    verdicts.set(key, known);

    const admitted = await this.admit(window, rows, known.inspected);
    const end = admitted.length > 0 ? admitted.rows[admitted.length - 1] + 1 : 0;
    if (end > (inspectedUpTo.get(key) ?? 0)) inspectedUpTo.set(key, end);
    // These are counted already, so all get their verdict, whatever becomes of the budget and the window.
    for (let start = window.start; start < end; ) {
      const part = new Window(start, end);
      const { rows, length } = await super.find(part, admitted);
      for (let at = 0; at < length; at++) known.matched.add(rows[at]);
      start = part.end;
    }

    const matches = this.matches.reset(rows?.length ?? window.end - window.start);
    if (rows === undefined) matches.length = known.matched.copyRange(window.start, window.end, matches.rows);
    else for (const row of rows.rows.subarray(0, rows.length)) if (known.matched.has(row)) matches.push(row, 0);
    return matches;
  }

  /** The window's new candidates, as far as the limit allows. Marks them as inspected. */
  private async admit(window: Window, rows: Matches | undefined, inspected: Bitset): Promise<Matches> {
    const progress = this.scope.state.patterns;
    const left = (): number => this.limit - (progress.inspected.get(this.clause.key) ?? 0);
    const found = new Matches();
    if (left() === 0 && progress.isCutShort) return found;
    const skips = (row: number): boolean => this.isDeleted(row) || inspected.has(row);
    await this.search.find({
      window,
      rows,
      skips,
      scan: this.isCandidate,
      found,
      most: left() + 1,
      progress,
      isTrial: true,
    });
    // Another matcher of the same clause may have run meanwhile.
    const fresh = Matches.of([...found.rows.subarray(0, found.length)].filter((row) => !inspected.has(row)));
    if (fresh.length > left()) progress.isCutShort = true;
    fresh.length = Math.min(fresh.length, left());
    progress.inspected.set(this.clause.key, this.limit - left() + fresh.length);
    for (let at = 0; at < fresh.length; at++) inspected.add(fresh.rows[at]);
    return fresh;
  }
}
