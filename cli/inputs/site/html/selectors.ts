import { compile } from 'css-select';
import type { AnyNode, Document, Element } from 'domhandler';
import { illegalArgument } from '../../../../base/errors.ts';
import { findOutermost } from './elements.ts';

/** The CSS selectors given to one flag, and which of them have matched so far. */
export class Selectors {
  readonly unmatched: Set<string>;
  private readonly tests: (readonly [selector: string, test: (element: Element) => boolean])[];

  constructor(
    readonly flag: string,
    selectors: readonly string[] = [],
  ) {
    this.unmatched = new Set(selectors);
    this.tests = selectors.map((selector) => {
      try {
        if (/^\s*$|[>+~,]\s*$|^\s*[>+~]/.test(selector)) throw new Error('a part is missing');
        return [selector, compile<AnyNode, Element>(selector, { cacheResults: false })];
      } catch (error) {
        throw illegalArgument(`${flag} "${selector}" is not a valid CSS selector: ${(error as Error).message.trim()}`);
      }
    });
  }

  get isEmpty(): boolean {
    return this.tests.length === 0;
  }

  /** The matches that lie within no other. */
  select(document: Document): Element[] {
    if (this.isEmpty) return [];
    for (const [selector, test] of this.tests) {
      if (this.unmatched.has(selector) && findOutermost(document, test).length > 0) this.unmatched.delete(selector);
    }
    return findOutermost(document, (element) => this.tests.some(([, test]) => test(element)));
  }
}
