/** What a job has to say about a site's sources, gathered so that each kind of thing is said once. */
import { counted } from '../../../../base/counted.ts';
import { remembered } from '../../../../base/lazy.ts';

const ADVICE = 'Index the built site instead.';

export class Remarks {
  /** The pages that were left out, by the reason. */
  private readonly omitted = new Map<string, string[]>();
  /** The pages that have text which only their generator knows. */
  readonly incomplete: string[] = [];
  /** The pages that have a heading whose anchor is not known. */
  readonly unanchored: string[] = [];

  omit(path: string, reason: string): void {
    remembered(this.omitted, reason, () => []).push(path);
  }

  /** `doubts` are clauses that say why the addresses may be wrong. */
  warnings(doubts: readonly string[]): string[] {
    const { omitted, incomplete, unanchored } = this;
    const warnings: string[] = [];
    if (omitted.size > 0) {
      const count = [...omitted.values()].reduce((sum, { length }) => sum + length, 0);
      const kinds = Array.from(omitted, ([reason, paths]) => `${reason}: ${some(paths)}`);
      warnings.push(`Left out ${counted(count, 'unpublished page')} (${kinds.join('; ')}).`);
    }
    if (doubts.length > 0)
      warnings.push(`Links may not be those of the published site: ${doubts.join('; ')}. ${ADVICE}`);
    if (unanchored.length > 0) {
      warnings.push(
        `Some headings of ${some(unanchored)} link to their page, as their anchors cannot be known. ${ADVICE}`,
      );
    }
    if (incomplete.length > 0) {
      warnings.push(`Text that includes, variables or components add to ${some(incomplete)} is not indexed. ${ADVICE}`);
    }
    return warnings;
  }
}

const some = ([first, ...others]: readonly string[]): string =>
  others.length === 0 ? first : `${first} and ${others.length} more`;
