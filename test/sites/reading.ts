import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { drain, folderWith } from '../inputs/support.ts';

/** All that an input gives, with its warnings. */
export async function readInput(input, options = {}) {
  const warnings = [];
  const source = await openInputs([input], { ...options, onWarning: (message) => warnings.push(message) });
  return { ...(await drain(source)), warnings };
}

export const readSite = (files, options = {}) => readInput(folderWith(files), { format: 'site', ...options });

/** The sections of one page, each as `[anchor, heading, content]`. */
export async function sectionsOf(html, options = {}) {
  const { documents } = await readSite({ 'page.html': html }, options);
  return documents.map(({ url, heading, content }) => [url.split('#')[1] ?? '', heading, content]);
}
