import { childrenOf, type Plan } from '../../plan/plan.ts';
import type { SavedUnion, TermSetUnion } from './term-set-union.ts';

/** By the place of their plan in a walk of the query, which is the same in every request of a search. */
export type SavedExpansions = Readonly<Record<string, SavedUnion>>;

const walk = (plan: Plan): Plan[] => [plan, ...childrenOf(plan).flatMap(walk)];

/** The term expansions of one query in one segment, which a continuation carries from request to request. */
export class Expansions {
  /** Some expansion ran out of budget, so the matchers that were opened with it must not be used. */
  areUnfinished = false;
  private readonly begun = new Map<Plan, TermSetUnion>();
  private places: Map<Plan, number> | undefined;

  constructor(
    private readonly query: Plan,
    private readonly saved: SavedExpansions | undefined,
  ) {}

  /** Runs the expansion on from where the previous request left it. Returns false if it is still unfinished. */
  async resume(plan: Plan, expansion: TermSetUnion): Promise<boolean> {
    const saved = this.saved?.[this.placeOf(plan) ?? -1];
    if (saved) await expansion.restore(saved);
    this.begun.set(plan, expansion);
    const isFinished = await expansion.run(() => this.placeOf(plan) !== undefined);
    this.areUnfinished ||= !isFinished;
    return isFinished;
  }

  save(): SavedExpansions {
    const saved = { ...this.saved };
    for (const [plan, expansion] of this.begun) {
      const place = this.placeOf(plan);
      if (place !== undefined) saved[place] = expansion.save();
    }
    return saved;
  }

  /** Undefined for a plan that a matcher made up as it opened. */
  private placeOf(plan: Plan): number | undefined {
    this.places ??= new Map(walk(this.query).map((part, place) => [part, place]));
    return this.places.get(plan);
  }
}
