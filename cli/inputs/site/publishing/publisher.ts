/** What a site's generator would make of a file: whether it is published, where, and as what HTML. */
import type { JsonObject } from '../../../../base/json.ts';
import type { BadRecord } from '../../../../indexer/inputs/records/source.ts';
import { HTML } from '../../files/file-kinds.ts';
import type { InputOptions } from '../../files/options.ts';
import type { FolderFile } from '../../files/text-file.ts';
import type { Placement } from './generators/generator.ts';
import { languagesAmong, languageTag } from './generators/languages.ts';
import { type Layout, layoutOf } from './layout.ts';
import { UNKNOWN } from './markup/dialect.ts';
import { render } from './markup/render.ts';
import { withoutTemplates } from './markup/templates.ts';
import { Remarks } from './remarks.ts';
import { splitFrontMatter } from './settings/front-matter.ts';
import { Settings } from './settings/settings.ts';

export interface PublishedPage {
  /** Below the site's base URL, percent-encoded, and without a leading slash. */
  readonly address: string;
  /** Its front matter, with `lang` and `version` where its generator or its path tells them. */
  readonly fields: JsonObject;
  readonly html: string;
  /** Whether the HTML is all content, as rendered Markdown is. */
  readonly isFragment: boolean;
}

export interface Publisher {
  /** Undefined for a file that would not be published. */
  publish(file: FolderFile, text: string): Promise<PublishedPage | BadRecord | undefined>;
  /** Gives the warnings about all the files so far. */
  finish(): void;
}

export async function publisherOf(files: readonly FolderFile[], options: InputOptions): Promise<Publisher> {
  const layout = await layoutOf(files, options);
  const remarks = new Remarks();
  const languageOf = languagesAmong(files.map(({ path }) => path));
  return {
    publish: (file, text) => publish(file, text, { layout, remarks, languageOf }),
    finish() {
      for (const warning of remarks.warnings(layout.doubts())) options.onWarning?.(warning);
    },
  };
}

interface Publishing {
  readonly layout: Layout;
  readonly remarks: Remarks;
  languageOf(path: string): string | undefined;
}

async function publish(
  source: FolderFile,
  text: string,
  { layout, remarks, languageOf }: Publishing,
): Promise<PublishedPage | BadRecord | undefined> {
  const { file, path } = source;
  let [fields, body]: [JsonObject, string] = [{}, text];
  let fault: string | undefined;
  try {
    ({ fields, body } = splitFrontMatter(text));
  } catch (error) {
    [fault] = (error as Error).message.split(/ at line |\n/);
  }

  const own = new Settings(fields);
  const hasFrontMatter = body !== text || fault !== undefined;
  const placement = layout.place(source, { matter: own, hasFrontMatter });
  // Such as a template for new pages, whose front matter need not be valid.
  if (typeof placement === 'string') return void remarks.omit(path, placement);
  if (fault) return { file, line: 1, text, reason: `the front matter is not valid (${fault})` };
  const { address, matter = own } = placement;
  if (HTML.test(path) && !hasFrontMatter) return { address, fields, html: body, isFragment: false };
  const page = { address, fields: withPlacement(fields, { ...placement, lang: placement.lang ?? languageOf(path) }) };

  const rendered = HTML.test(path)
    ? { html: withoutTemplates(body, layout.dialect, matter), hasUnknownAnchors: false }
    : await render(path, body, layout.dialect, matter);
  if ('problem' in rendered) {
    const line = text.slice(0, text.length - body.length).split('\n').length - 1 + rendered.line;
    return { file, line, text, reason: `the MDX is not valid (${rendered.problem})` };
  }
  const { html, hasUnknownAnchors } = rendered;
  if (hasUnknownAnchors) remarks.unanchored.push(path);
  if (html.replace(/<[^<>]*>/g, '').includes(UNKNOWN)) remarks.incomplete.push(path);
  return { ...page, html: html.replaceAll(UNKNOWN, ''), isFragment: !HTML.test(path) || !/<(html|body)\b/i.test(html) };
}

function withPlacement(fields: JsonObject, { lang, version }: Placement): JsonObject {
  const language = typeof fields.lang === 'string' ? fields.lang : lang;
  return { ...(version && { version }), ...fields, ...(language && { lang: languageTag(language) }) };
}
