import { buffer } from 'node:stream/consumers';
import { illegalArgument } from '../../base/errors.ts';
import { objectIn } from '../../indexer/inputs/json/read-json.ts';
import type { Source } from '../../indexer/inputs/records/source.ts';
import { peek } from '../../indexer/inputs/records/streams.ts';
import { elasticsearchSource } from './elasticsearch.ts';
import { unseekableSource } from './files/data-files.ts';
import type { InputOptions } from './files/options.ts';
import { Remote } from './remote.ts';
import { isSitemap, SITEMAP_START_BYTES } from './site/sitemap/detect.ts';

const INDEX_DESCRIPTION = /^\s*\{\s*"[^"]+"\s*:\s*\{\s*"(aliases|mappings)"\s*:/;
const SERVER_DESCRIPTION = /^\s*\{\s*"name"[^{]*"cluster_name"/;
const WEB_PAGE = /^\s*<(!doctype html|html[\s>])/i;

/** A URL gives a file or a sitemap, or describes an index of Elasticsearch, OpenSearch or Skerry. */
export async function urlSource(location: string, options: InputOptions): Promise<Source> {
  const remote = new Remote(location);
  const body = remote.request('GET', '');
  const { start, all } = await peek(body, SITEMAP_START_BYTES);
  if (isSitemap(remote.name, start)) {
    const { name, url, answeringOrigin: origin } = remote;
    const sitemap = { name, bytes: await buffer(all), origin, headers: origin === url.origin ? remote.headers : {} };
    return (await import('./site/sitemap-source.ts')).sitemapSource(sitemap, options);
  }
  if (INDEX_DESCRIPTION.test(start.toString())) {
    return elasticsearchSource(remote, objectIn((await buffer(all)).toString()) ?? {}, options);
  }
  // The download starts again when its turn comes, since a server drops a connection that is left waiting.
  await body[Symbol.asyncIterator]().return?.();
  if (SERVER_DESCRIPTION.test(start.toString())) {
    throw illegalArgument(`${remote.name} is a search server. Add the name of an index to the URL`);
  }
  if (WEB_PAGE.test(start.toString())) {
    throw illegalArgument(
      `${remote.name} is HTML or XML, not JSON or CSV. To index a site, give the URL of its sitemap`,
    );
  }
  return unseekableSource(remote.name, () => remote.request('GET', ''), options);
}
