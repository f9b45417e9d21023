/** The code view. Its address has `q` and `context`, and for one file also `file` (its id), `in` (its index) and `lines`. */

import { html } from '../../common/dom.ts';
import { linkTo } from '../parts/address.ts';
import { KeptInView } from '../parts/kept-in-view.ts';
import type { View } from '../parts/view.ts';
import { emptyState, hint } from '../parts/widgets.ts';
import { fileView } from './file/file-view.ts';
import { ResultsView } from './results/results-view.ts';
import { readSourceIndex, type SourceIndex } from './source/source-index.ts';

const indexes = new KeptInView<SourceIndex>(readSourceIndex);

export const codeView: View = async (context) => {
  const { api, address, signal } = context;
  const index = context.index === undefined ? undefined : await indexes.of(context.index, context);
  if (index?.sources.length)
    return address.has('file') ? fileView(context, index) : new ResultsView(context, index).element;

  const others = index ? (await readSourceIndex(api, '*', signal)).sources : [];
  const links = others.map((index) => html('a', { href: linkTo('code', { index, q: address.get('q') }) }, index));
  return emptyState(
    index ? `There are no source files in ${index.name}` : 'No indexes yet',
    links.length > 0
      ? html('p', { class: 'row' }, 'These have some:', links)
      : [
          html('p', {}, 'Index a repository, and then reload this page.'),
          html('pre', {}, 'skerry index code ./my-repository'),
          hint('If there are private indexes, add a key to see them.'),
        ],
  );
};
