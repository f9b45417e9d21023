/** What a hit says about its file. */
import type { Hit } from '../../../common/api.ts';
import { type Child, html } from '../../../common/dom.ts';
import { webAddress } from '../../documents/source-values.ts';

export const FILE_FIELDS = ['path', 'repository', '_scope', 'language', 'commit', 'url'];

export function textField({ _source }: Hit, name: string): string | undefined {
  const value = _source?.[name];
  return typeof value === 'string' ? value : undefined;
}

export const pathOf = (hit: Hit): string => textField(hit, 'path') ?? hit._id;

/** The repository and the path, with the file's own name in bold. */
export function fileTitle(hit: Hit): Child {
  const repository = textField(hit, 'repository') ?? textField(hit, '_scope') ?? hit._index;
  const path = pathOf(hit);
  const nameStart = path.lastIndexOf('/') + 1;
  return [
    html('span', { class: 'repository' }, repository, ' › '),
    path.slice(0, nameStart),
    html('b', {}, path.slice(nameStart)),
  ];
}

export function forgeUrl(hit: Hit, line?: number): URL | undefined {
  const url = webAddress(hit._source);
  if (url && line) url.hash = `L${line}`;
  return url;
}
