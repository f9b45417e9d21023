import type { JsonObject } from '../../../base/json.ts';
import { boolean, parseShape } from '../../../base/shapes.ts';
import type { FetchOption } from './fetch-step.ts';

function identityOption(
  name: string,
  show: (identity: { version: number; sequence: number }) => JsonObject,
): FetchOption {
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

export const versions = identityOption('version', ({ version }) => ({ _version: version }));

export const sequenceNumbers = identityOption('seq_no_primary_term', ({ sequence }) => ({
  _seq_no: sequence,
  _primary_term: 1,
}));
