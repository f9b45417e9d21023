/** The `highlight` object of a request. */
import * as z from 'zod';
import { illegalArgument, parsingError, unsupported } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import {
  boolean,
  integer,
  json,
  nonNegative,
  object,
  oneOf,
  oneOrMany,
  parseShape,
  positive,
  string,
} from '../../../base/shapes.ts';

export interface HighlightOptions {
  readonly type: 'unified' | 'plain' | 'fvh';
  /** Neither is empty. Only `fvh` uses more than the first. */
  readonly preTags: readonly string[];
  readonly postTags: readonly string[];
  readonly escapesHtml: boolean;
  /** 0 asks for whole values. */
  readonly fragments: number;
  /** 0 or less asks for whole sentences. */
  readonly fragmentSize: number;
  readonly boundaries: 'sentence' | 'word' | 'chars' | 'value';
  readonly fragmenter: 'span' | 'simple';
  readonly bestFirst: boolean;
  readonly noMatchSize: number;
  readonly requiresFieldMatch: boolean;
  readonly matchedFields: readonly string[];
  readonly query: Json | undefined;
  readonly maxAnalyzedOffset: number | undefined;
  /** The rest are for `fvh`. */
  readonly boundaryChars: ReadonlySet<string>;
  readonly boundaryMaxScan: number;
  /** `fragment_offset`. */
  readonly margin: number;
  readonly phraseLimit: number;
}

export interface HighlightedField {
  /** A name, or a pattern with `*`. */
  readonly pattern: string;
  readonly options: HighlightOptions;
}

const MAX_FIELDS = 2000;
const MAX_BOUNDARY_CHARS = 1000;
const STYLED_TAGS = 10;
/** Elasticsearch takes this for an option that is not set. */
const UNSET = -1;

const shape = lazy(() =>
  z.strictObject({
    type: oneOf('unified', 'plain', 'fvh', 'postings').optional(),
    pre_tags: oneOrMany(string).optional(),
    post_tags: oneOrMany(string).optional(),
    tags_schema: oneOf('default', 'styled').optional(),
    encoder: oneOf('default', 'html').optional(),
    number_of_fragments: nonNegative.optional(),
    fragment_size: integer.optional(),
    boundary_scanner: oneOf('sentence', 'word', 'chars').optional(),
    fragmenter: oneOf('span', 'simple').optional(),
    order: oneOf('score', 'none').optional(),
    no_match_size: integer.optional(),
    require_field_match: boolean.optional(),
    matched_fields: oneOrMany(string).optional(),
    highlight_query: json.optional(),
    max_analyzed_offset: positive.optional(),
    max_analyzer_offset: positive.optional(),
    boundary_scanner_locale: string.optional(),
    boundary_chars: string
      .refine(({ length }) => length <= MAX_BOUNDARY_CHARS, `may have at most ${MAX_BOUNDARY_CHARS} characters`)
      .transform((chars) => new Set(chars.split('')))
      .optional(),
    boundary_max_scan: integer.optional(),
    fragment_offset: integer.optional(),
    phrase_limit: integer.optional(),
    // The rest change no answer in Elasticsearch either.
    force_source: boolean.optional(),
    highlight_filter: boolean.optional(),
    options: object.optional(),
  }),
);

export function parseHighlight(value: Json): HighlightedField[] {
  const { fields = [], ...shared } = parseShape(object, value, 'highlight');
  const entries = parseShape(oneOrMany(object), fields, 'highlight.fields').flatMap((group) => Object.entries(group));
  if (entries.length > MAX_FIELDS)
    throw illegalArgument(`[highlight] may name at most ${MAX_FIELDS} fields or patterns`);
  // Read once, since its lists may be long and the fields many.
  const common = parseShape(shape(), shared, 'highlight');
  if (entries.length === 0) optionsOf(common);
  return entries.map(([pattern, own]) => {
    const given = parseShape(shape(), parseShape(object, own, `highlight.fields.${pattern}`), 'highlight');
    return { pattern, options: optionsOf({ ...common, ...given }) };
  });
}

const styledTags = lazy(() => Array.from({ length: STYLED_TAGS }, (_, at) => `<em class="hlt${at + 1}">`));
const usualBoundaryChars = lazy(() => new Set('.,!? \t\n'));
const unlessUnset = (value: number | undefined): number | undefined => (value === UNSET ? undefined : value);

function optionsOf(options: z.output<ReturnType<typeof shape>>): HighlightOptions {
  const { pre_tags, post_tags } = options;
  // `postings` is the unified highlighter's old name.
  const type = options.type === 'plain' || options.type === 'fvh' ? options.type : 'unified';
  if (type === 'unified' && options.boundary_scanner === 'chars') {
    throw illegalArgument('[boundary_scanner] can be [chars] only for the [fvh] highlighter');
  }
  // Java has the same rules for every other language.
  if (/^th\b/i.test(options.boundary_scanner_locale ?? '')) throw unsupported('The [boundary_scanner_locale] of Thai');
  if (pre_tags && !post_tags) throw parsingError('[highlight] has [pre_tags], but no [post_tags]');
  return {
    type,
    preTags: pre_tags?.length ? pre_tags : options.tags_schema === 'styled' ? styledTags() : ['<em>'],
    postTags: post_tags?.length ? post_tags : ['</em>'],
    escapesHtml: options.encoder === 'html',
    fragments: options.number_of_fragments ?? 5,
    fragmentSize: options.fragment_size ?? 100,
    boundaries: options.boundary_scanner ?? (type === 'fvh' ? 'chars' : 'sentence'),
    fragmenter: options.fragmenter ?? 'span',
    bestFirst: options.order === 'score',
    noMatchSize: options.no_match_size ?? 0,
    requiresFieldMatch: options.require_field_match ?? true,
    matchedFields: options.matched_fields ?? [],
    query: options.highlight_query,
    maxAnalyzedOffset: options.max_analyzed_offset ?? options.max_analyzer_offset,
    boundaryChars: options.boundary_chars ?? usualBoundaryChars(),
    boundaryMaxScan: unlessUnset(options.boundary_max_scan) ?? 20,
    margin: unlessUnset(options.fragment_offset) ?? 6,
    phraseLimit: unlessUnset(options.phrase_limit) ?? 256,
  };
}
