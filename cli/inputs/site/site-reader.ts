/** Turns the pages of one site into documents, one a section, so that a hit links to the very place. */
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { counted } from '../../../base/counted.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { InputRecord } from '../../../indexer/inputs/records/source.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { InputOptions } from '../files/options.ts';
import { CommonWords } from './common-words.ts';
import { isStrict } from './definition.ts';
import { checkSetFields, givenFields, impliedFields } from './fields.ts';
import { decodePage } from './html/decode.ts';
import { withoutNumber } from './html/numbering.ts';
import { type Page, readPage, type Selection } from './html/page.ts';
import type { Section } from './html/sections.ts';
import { Selectors } from './html/selectors.ts';
import { metaNamed } from './html/survey.ts';
import { Notices } from './notices.ts';
import { declinesIndexing, isGenerated } from './unlisted.ts';
import { Weights } from './weights.ts';

export interface SitePage {
  /** What messages call it. */
  readonly file: string;
  /** Within the site. It is what weights go by. */
  readonly path: string;
  /** What its documents' ids begin with. */
  readonly id: string;
  readonly url: string;
  /** Its front matter. */
  readonly fields: JsonObject;
  readonly html: string;
  /** Whether the HTML is all content, as rendered Markdown is. */
  readonly isFragment: boolean;
}

const EMPTY_SECTION: Section = { level: 0, heading: '', anchor: undefined, content: '', readings: '' };

export class SiteReader {
  readonly common = new CommonWords();
  readonly notices: Notices;
  private readonly selection: Selection;
  private readonly weights: Weights;
  private readonly unseenMeta: Set<string>;
  private readonly read = { count: 0, example: '' };

  /** Throws if an option is not valid. */
  constructor(private readonly options: InputOptions) {
    checkSetFields(options.set);
    this.notices = new Notices(options.onWarning);
    this.selection = {
      content: new Selectors('--content', options.content),
      ignore: new Selectors('--ignore', options.ignore),
    };
    this.weights = new Weights(options.weight);
    this.unseenMeta = new Set(options.meta);
  }

  /** `served` is the charset that a server gave. */
  decode(file: string, bytes: Buffer, served?: string): string {
    const { text, isGuess } = decodePage(bytes, served, this.options.encoding);
    if (isGuess)
      this.notices.add('not UTF-8, so read as Windows-1252. If it is something else, give --encoding.', file);
    return text;
  }

  records(source: SitePage, schema: Schema | undefined): InputRecord[] {
    const { file, path } = source;
    const report = (problem: string): void => this.notices.add(problem, file);
    const page = readPage(source.html, source.isFragment, this.selection);
    this.read.count++;
    this.read.example ||= path;
    for (const name of this.unseenMeta)
      if (metaNamed(page, name.toLowerCase()).length > 0) this.unseenMeta.delete(name);
    if (declinesIndexing(page)) return [];
    if (!source.isFragment && isGenerated(page, path)) {
      report('left out as a 404 page, a redirect, a listing of source, or a list or copy of other pages.');
      return [];
    }
    if (page.lacksSelected) report('nothing matches --content, so the content was found without it.');

    // These two may come from a generator's settings, so a strict mapping need not have them.
    const { lang = null, version = null, ...written } = source.fields;
    const given = givenFields(page, { ...written, ...admitted({ lang, version }, schema) }, this.options, report);
    if (page.sections.length === 0 && given.title === undefined) {
      report('left out, since no text was found. Text that a script writes is not seen.');
      return [];
    }
    const title = (given.title as string | undefined) ?? this.titleOf(page, path);
    const boost = this.weights.of(path, title) * Number(given.boost ?? 1);
    const fields = {
      ...admitted(impliedFields(page), schema),
      ...given,
      ...admitted(boost === 1 ? {} : { boost }, schema),
    };
    const ids = new Map<string, number>();
    return withOneOpening(page.sections, title).map(({ heading, anchor, content, readings }, at) => {
      const wanted = anchor ? `${source.id}#${anchor}` : source.id;
      const url = anchor ? `${source.url}#${encodeURI(anchor.toWellFormed())}` : source.url;
      const extras = admitted(
        { ...(at === 0 && this.common.ownSummaries(page, path)), ...(readings && { readings }) },
        schema,
      );
      const document = { url, title, heading: heading || title, content };
      return { file, id: shortened(unusedId(wanted, ids)), source: { ...document, ...extras, ...fields, title } };
    });
  }

  /** Gives the warnings that only the whole site can show. */
  finish(): void {
    this.notices.flush();
    const { content, ignore } = this.selection;
    const unmatched = [
      ...[content, ignore].flatMap(({ flag, unmatched }) => Array.from(unmatched, (one) => `${flag} "${one}"`)),
      ...Array.from(this.weights.unmatched, (folder) => `--weight ${folder}`),
      ...Array.from(this.unseenMeta, (name) => `--meta ${name}`),
    ];
    const pages = `${counted(this.read.count, 'page')}, such as ${this.read.example}`;
    for (const flag of unmatched) this.options.onWarning?.(`${flag} matches nothing in ${pages}.`);
  }

  private titleOf(page: Page, path: string): string {
    const topHeading = page.sections.find(({ level }) => level === 1)?.heading;
    const heading = topHeading ?? page.sections.find(({ level }) => level > 0)?.heading ?? '';
    const title = this.common.withoutSiteName(page, path, heading);
    const isNumberedHeading = title.replace(/^[\d.]+ /, '') === heading;
    return (isNumberedHeading ? heading : withoutNumber(title)) || topHeading || posix.parse(path).name;
  }
}

/** A strict mapping refuses a field that it lacks, so such a field is not added unasked. */
function admitted(fields: JsonObject, schema: Schema | undefined): JsonObject {
  if (!schema || !isStrict(schema)) return fields;
  return Object.fromEntries(Object.entries(fields).filter(([name]) => schema.field(name)));
}

/**
 * Text above the heading that names the page joins that section, at its end, where it does not fill the excerpts. A page
 * with only a title still has a section.
 */
function withOneOpening(sections: readonly Section[], title: string): readonly Section[] {
  const [first = EMPTY_SECTION, second, ...rest] = sections;
  if (first.level > 0 || second?.heading !== title) return second ? sections : [first];
  const joined = (key: 'content' | 'readings'): string => `${second[key]}\n${first[key]}`.trim();
  return [{ ...second, content: joined('content'), readings: joined('readings') }, ...rest];
}

/** An id may have 512 bytes, and the anchor of a method with many parameters has more. */
const shortened = (id: string): string =>
  Buffer.byteLength(id) <= 512
    ? id
    : `${id.slice(0, 150).toWellFormed()}~${createHash('sha1').update(id).digest('hex')}`;

/** `copies` has how often each id was asked for. */
function unusedId(wanted: string, copies: Map<string, number>): string {
  const copy = (copies.get(wanted) ?? 0) + 1;
  copies.set(wanted, copy);
  return copy === 1 ? wanted : unusedId(`${wanted}~${copy}`, copies);
}
