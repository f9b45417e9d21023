import { join } from 'node:path';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { drain, folderWith } from '../inputs/support.ts';

/** Reads `files` as a site, or only their `folder`. `pages` are the addresses without their anchors. */
export async function readSources(files, { folder = '.', ...options } = {}) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const source = await openInputs([join(folderWith(files), folder)], { format: 'site', onWarning, ...options });
  const { documents, bad } = await drain(source);
  const urls = documents.map(({ url }) => decodeURI(url));
  return { documents, bad, warnings, urls, pages: [...new Set(urls.map((url) => url.split('#')[0]))].sort() };
}

export const withMatter = (matter, body = 'Text.') => `---\n${matter}\n---\n${body}\n`;
