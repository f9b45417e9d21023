import { counted } from '../../../base/counted.ts';

export type SkippedKind =
  | 'binary file'
  | 'symbolic link'
  | 'submodule'
  | 'bare repository folder'
  | 'Git LFS pointer'
  | 'sparse-checkout file'
  | '.env file';

/** Such a file may hold keys, even if Git tracks it, and an index is read by more people than a repository. */
export const mayHoldSecrets = (path: string): boolean => /(^|\/)\.env(?!\.example$)(\.[^/]*)?(\/|$)/.test(path);

/** What an input has that is no text to index. That is no fault, so it is only counted. */
export class Skipped {
  private readonly kinds = new Map<SkippedKind, { count: number; readonly first: string }>();

  add(kind: SkippedKind, path: string): void {
    const known = this.kinds.get(kind);
    if (known) known.count++;
    else this.kinds.set(kind, { count: 1, first: path });
  }

  /** Undefined if nothing was skipped. */
  describe(input: string): string | undefined {
    const parts = Array.from(
      this.kinds,
      ([kind, { count, first }]) => `${counted(count, kind)} (${count > 1 ? 'such as ' : ''}${first})`,
    );
    return parts.length === 0 ? undefined : `Skipped in ${input}: ${parts.join(', ')}.`;
  }
}
