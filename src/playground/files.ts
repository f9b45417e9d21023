/** A file that the Worker serves to browsers, with its type, ETag and content security policy. */
export interface BrowserFile {
  readonly text: string;
  readonly headers: Readonly<Record<string, string>>;
}

/** Made from `browser/` by `scripts/browser-files.js`, and put here when the Worker is bundled. */
declare const BROWSER_FILES: Readonly<Record<'page' | 'searchBox' | 'syntaxColours', BrowserFile>> | undefined;

/** Undefined where the source runs without that step, as in the command line and in-process tests. */
export const browserFiles = typeof BROWSER_FILES === 'undefined' ? undefined : BROWSER_FILES;
