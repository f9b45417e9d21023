/** The spellings of a heading's own anchor, and what the generators' rules for the others have in common. */
import { slug as githubSlug } from 'github-slugger';
import { type Anchors, type Dialect, type Heading, UNKNOWN } from './dialect.ts';

const ATTRIBUTE = String.raw`(?:[#.][^\s{}]+|[\w-]+=(?:"[^"\n]*"|'[^'\n]*'|[^\s{}"']+))`;

/** As in `{#install}` and `{: .wide #install lang="en" }`. */
export const ATTRIBUTE_LIST = String.raw`\{:? *${ATTRIBUTE}(?: +${ATTRIBUTE})* *\}`;
/** A comment of MDX or of HTML that holds only `#install`. */
export const ANCHOR_COMMENT = String.raw`\{/\* *#[^\s*]+ *\*/\}|<!-- *#\S+ *-->`;

export const ending = (...patterns: string[]): RegExp => new RegExp(`(?:${patterns.join('|')})$`);

export const TRAILING_ATTRIBUTES = ending(ATTRIBUTE_LIST);

/** Adds React's comment of one word with no spaces, Nextra's `[#install]`, and a brace that is escaped for MDX. */
export const ANY_OWN_ANCHOR = ending(
  String.raw`\\?(?=\{[: ]*(?:[#.]|id=))${ATTRIBUTE_LIST}`,
  ANCHOR_COMMENT,
  String.raw`\{/\*[^\s*]+\*/\}`,
  String.raw` \[#[a-z][\w-]*\]`,
);

export function anchorIn(attributes: string): string | undefined {
  const named = /[{ :]id=["']?([^\s"'}]+)/.exec(attributes);
  const unquoted = attributes.replace(/=("[^"]*"|'[^']*'|\S*)/g, '');
  return (named ?? /#([^\s*}\]]+?)(?:-->|[\s*}\]])/.exec(unquoted) ?? /^\{\/\*(.+)\*\/\}$/.exec(unquoted))?.[1];
}

export function splitOwnAnchor(heading: string, { ownAnchor }: Dialect): Pick<Heading, 'source' | 'own'> {
  const match = ownAnchor?.exec(heading);
  if (!match) return { source: heading, own: undefined };
  return { source: heading.slice(0, match.index).trimEnd(), own: anchorIn(match[0]) };
}

/**
 * Anchors whose repeats end in `-1`, `-2` and so on. `avoidsOwn` says whether they also keep clear of the anchors that
 * earlier headings asked for.
 */
export function numberedAnchors(slug: (heading: Heading) => string | undefined, avoidsOwn = false): Anchors {
  return (headings) => {
    const repeats = new Map<string, number>();
    return headings.map((heading) => {
      if (heading.own && avoidsOwn) repeats.set(heading.own, 0);
      const wanted = heading.own ? undefined : slug(heading);
      if (wanted === undefined) return heading.own;
      let anchor = wanted;
      while (repeats.has(anchor)) {
        repeats.set(wanted, (repeats.get(wanted) ?? 0) + 1);
        anchor = `${wanted}-${repeats.get(wanted)}`;
      }
      repeats.set(anchor, 0);
      return anchor;
    });
  };
}

/** As in Go and Ruby, where a sigma at the end of a word is like any other. */
export const lowerByLetter = (text: string): string => text.replaceAll('Σ', 'σ').toLowerCase();

export const githubAnchors = numberedAnchors(({ text }) => githubSlug(text));

/** For a rule that cannot be followed. */
export const onlyOwnAnchors = numberedAnchors(() => undefined);

/** A heading whose text is partly unknown has no anchor that can be relied on. */
export const anchorsOf = (headings: readonly Heading[], { anchors }: Dialect): (string | undefined)[] =>
  anchors(headings).map((anchor, at) => {
    const { own, text } = headings[at];
    return anchor !== '' && (own ?? text).includes(UNKNOWN) ? undefined : anchor;
  });
