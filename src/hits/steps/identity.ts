import type { JsonObject } from '../../../base/json.ts';
import { boolean, parseShape } from '../../../base/shapes.ts';
import { versionToJson } from '../../../indexer/build/versions.ts';
import { STORED_METADATA } from '../../../schema/metadata-fields.ts';
import type { Identity, Segment } from '../../../segments/segment.ts';
import type { FetchOption } from './fetch-step.ts';

function identityOption(name: string, show: (identity: Identity) => JsonObject): FetchOption {
  return (value) => {
    if (!parseShape(boolean, value, name)) return undefined;
    return {
      async run(hits, { segment }) {
        const identities = await segment.identities(hits.map((hit) => hit.root));
        for (const [at, hit] of hits.entries()) Object.assign(hit.json, show(identities[at]));
      },
    };
  };
}

export const versions = identityOption('version', ({ version }) => ({ _version: versionToJson(version) }));

export const sequenceNumbers = identityOption('seq_no_primary_term', ({ sequence }) => ({
  _seq_no: sequence,
  _primary_term: 1,
}));

/** Whether any document has a `_routing` or `_ignored` to show. Most segments' stored fields need not be parsed. */
export const hasStoredMetadata = ({ footer }: Segment): boolean =>
  footer.terms.some(({ field }) => STORED_METADATA.includes(field));
