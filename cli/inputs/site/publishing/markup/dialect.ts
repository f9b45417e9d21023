/** How one generator's Markdown differs from another's. */
import type { Settings } from '../settings/settings.ts';

/** Holds the place of text that only the generator knows, such as an include's. It is Unicode's sign for an object. */
export const UNKNOWN = '\ufffc';

export interface Heading {
  readonly level: number;
  /** As it was written, without the signs before it and its attributes. */
  readonly source: string;
  /** What the anchor is made from. */
  readonly text: string;
  /** The anchor that it asks for. */
  readonly own: string | undefined;
}

/** The anchors of one page's headings: empty for a heading that has none, and undefined where it cannot be known. */
export type Anchors = (headings: readonly Heading[]) => (string | undefined)[];

export interface Dialect {
  readonly anchors: Anchors;
  /** Matches what may end a heading to name its anchor. */
  readonly ownAnchor: RegExp | undefined;
  /** Changes a heading's words, other than code, as the generator does before it makes the anchor. */
  readonly beforeAnchor?: (prose: string) => string;
  /** `any` is for an unknown generator, and takes only what can hardly be meant as text. */
  readonly templates?: 'liquid' | 'jinja' | 'hugo' | 'vue' | 'mdbook' | 'any';
  /** What templates may refer to, besides the page's front matter. */
  readonly variables?: Settings;
  /** Whether `.md` files are MDX too. */
  readonly isAllMdx?: boolean;
  /** Whether HTML within Markdown is left out of the page, and with it any anchors that it has. */
  readonly omitsHtml?: boolean;
  /** Matches a line that stands for text from elsewhere. */
  readonly include?: RegExp;
}

export interface Rendered {
  /** May contain `UNKNOWN`. */
  readonly html: string;
  readonly hasUnknownAnchors: boolean;
}
