/** HTML to a tree, by the rules that browsers follow. */
import type { Document, Element } from 'domhandler';
import { Parser, Token } from 'parse5';
import { adapter, type Htmlparser2TreeAdapterMap } from 'parse5-htmlparser2-tree-adapter';

/**
 * As in Chromium, elements that would lie deeper become siblings. The standard's algorithm searches the open elements
 * at most tags, so this keeps its time linear, and it lets the tree be walked by recursion.
 */
const MAX_DEPTH = 256;

class ShallowParser extends Parser<Htmlparser2TreeAdapterMap> {
  /** How many elements of each name were closed early. Their own end tags must not close others. */
  private readonly closedEarly = new Map<string, number>();

  override onStartTag(token: Token.TagToken): void {
    const open = this.openElements;
    if (open.stackTop < MAX_DEPTH - 1 && this.closedEarly.size > 0) this.closedEarly.clear();
    // One tag may open several elements, as `<tr>` does with `<tbody>`.
    for (let excess = open.stackTop - MAX_DEPTH; excess >= 0; excess--) {
      const tagName = (open.current as Element).name.toLowerCase();
      super.onEndTag({
        ...token,
        type: Token.TokenType.END_TAG,
        tagName,
        tagID: open.tagIDs[open.stackTop],
        attrs: [],
      });
      this.closedEarly.set(tagName, (this.closedEarly.get(tagName) ?? 0) + 1);
    }
    super.onStartTag(token);
  }

  override onEndTag(token: Token.TagToken): void {
    const owed = this.closedEarly.get(token.tagName);
    if (owed && this.openElements.stackTop === MAX_DEPTH - 1) this.closedEarly.set(token.tagName, owed - 1);
    else super.onEndTag(token);
  }
}

export const parseHtml = (html: string): Document => ShallowParser.parse(html, { treeAdapter: adapter });

/** In XHTML `<script/>` is a whole element. In HTML it would swallow the rest of the page. */
export const xhtmlAsHtml = (xhtml: string): string => xhtml.replace(/<(?!br\b)([\w:-]+)(\s[^<>]*)?\/>/g, '<$1$2></$1>');
