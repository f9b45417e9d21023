/** What each generator's file describes. Paths are relative to the folder of the configuration. */
import type { Dialect } from '../markup/dialect.ts';
import type { Project } from '../settings/project.ts';
import type { Settings } from '../settings/settings.ts';

export interface Generator {
  readonly name: string;
  /** The first of these that exists is its configuration. */
  readonly files: readonly string[];
  /** Undefined if the configuration turns out to be some other program's. */
  open(config: Settings, project: Project): Site | undefined | Promise<Site | undefined>;
}

export interface Site {
  /** The folders that hold its pages. */
  readonly sources: readonly string[];
  /** The site's own URL or path, if the configuration gives it. */
  readonly base?: string;
  readonly dialect: Dialect;
  /** Where a page is published, or in a word or two why it is not. */
  place(page: SourcePage): Placement | string;
}

export interface SourcePage {
  readonly path: string;
  readonly matter: Settings;
  readonly hasFrontMatter: boolean;
}

export interface Placement {
  /** From the site's root, percent-encoded, and without a leading slash. */
  readonly address: string;
  readonly lang?: string;
  readonly version?: string;
  /** The front matter with what the page inherits, if it inherits any. */
  readonly matter?: Settings;
}

export const NOT_A_PAGE = 'not a page of the site';
export const EXCLUDED = 'excluded';
export const PARTIAL = 'partial';
export const DRAFT = 'draft';
export const FUTURE = 'future date';
