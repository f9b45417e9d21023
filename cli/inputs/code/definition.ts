/** The mapping of an index of source files. */
import type { JsonObject } from '../../../base/json.ts';
import { GREP_SUBFIELD } from '../../../indexer/job/definitions.ts';

const KEYWORD = { type: 'keyword' };

/** The first release had none of these. A document gets only those that its index has. */
export const DETAIL_FIELDS: JsonObject = { repository: KEYWORD, language: KEYWORD, commit: KEYWORD, url: KEYWORD };

export const CODE_PROPERTIES: JsonObject = {
  path: KEYWORD,
  content: { type: 'text', fields: { grep: GREP_SUBFIELD } },
  ...DETAIL_FIELDS,
};

export const suggestCodeDefinition = async (): Promise<JsonObject> => ({ mappings: { properties: CODE_PROPERTIES } });
