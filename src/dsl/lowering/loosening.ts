/**
 * How far a search's `instant` queries go beyond the text as typed. A search that finds nothing runs again at the next
 * stage that one of them offers. All of it is plain facts in the search's basis, so every machine and request agrees.
 */
import type { JsonObject } from '../../../base/json.ts';

/** In the order in which they are tried. */
const STAGES = ['any typos', 'any words'] as const;
type Stage = (typeof STAGES)[number];

type Fact = 'instant' | 'typos' | 'missing words' | `offers ${Stage}` | `at ${Stage}`;

export class Loosening {
  constructor(private readonly facts: Map<string, unknown>) {}

  /** Undefined at first. */
  get stage(): Stage | undefined {
    return STAGES.findLast((stage) => this.has(`at ${stage}`));
  }

  note(fact: Fact): void {
    this.facts.set(`loosening: ${fact}`, true);
  }

  /** Moves on to the next stage, if there is one. */
  advance(): boolean {
    const next = STAGES.find((stage) => this.has(`offers ${stage}`) && !this.has(`at ${stage}`));
    if (next === undefined) return false;
    this.facts.delete('loosening: typos');
    this.note(`at ${next}`);
    return true;
  }

  /** The response's `instant`. Undefined if the search has no such query. */
  get report(): JsonObject | undefined {
    return this.has('instant') ? { typos: this.has('typos'), missing_words: this.has('missing words') } : undefined;
  }

  private has(fact: Fact): boolean {
    return this.facts.has(`loosening: ${fact}`);
  }
}
