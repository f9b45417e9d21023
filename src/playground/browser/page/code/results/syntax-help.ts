import { html } from '../../../common/dom.ts';

const EXAMPLES = [
  ['open socket', 'Files with both, each as plain text'],
  ['"open socket"', 'Text with spaces'],
  ['/open_\\w+\\(/', 'A regular expression'],
  ['open or close', 'Either one. Parentheses make groups'],
  ['-deprecated', 'Files without it. Works on filters too'],
  ['sym:Reader', 'Where it is defined'],
  ['file:\\.md$', 'The path matches this regex'],
  ['repo:^api', 'The repository matches this regex'],
  ['lang:go', 'In this language'],
  ['case:yes', 'Match case, as any capital does'],
];

export const syntaxHelp = (): HTMLElement =>
  html(
    'dl',
    { class: 'syntax' },
    EXAMPLES.map(([example, meaning]) => html('div', {}, html('dt', {}, example), html('dd', {}, meaning))),
  );
