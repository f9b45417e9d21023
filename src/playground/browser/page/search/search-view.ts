/** The search view: a search, or with `doc` in its address one document. */
import { html } from '../../common/dom.ts';
import { type Layout, readLayout } from '../documents/layout.ts';
import { KeptInView } from '../parts/kept-in-view.ts';
import type { View } from '../parts/view.ts';
import { emptyState, hint } from '../parts/widgets.ts';
import { documentView } from './document-view.ts';
import { ResultsView } from './results-view.ts';

const layouts = new KeptInView<Layout>(readLayout);

export const searchView: View = async (context) => {
  const { address, index } = context;
  if (index === undefined) {
    return emptyState(
      'No indexes yet',
      html('p', {}, 'Make one from a folder, a CSV file or JSON, and then reload this page.'),
      html('pre', {}, 'skerry index docs ./docs'),
      hint('If there are private ones, add a key to see them.'),
    );
  }
  const layout = await layouts.of(index, context);
  return address.has('doc') ? documentView(context, index, layout) : new ResultsView(context, index, layout).element;
};
