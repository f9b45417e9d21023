/** How a site is indexed. `instant` uses `words` and `names`. `stems` is for queries of one's own, such as questions. */

import type { JsonObject } from '../../../base/json.ts';
import { GREP_SUBFIELD, NAMES_SUBFIELD, WORDS_SUBFIELD } from '../../../indexer/job/definitions.ts';
import { ENGLISH_FILLERS } from '../../../schema/analysis/data/fillers.ts';
import type { Schema } from '../../../schema/schema.ts';

export const isStrict = ({ definition }: Schema): boolean => definition.mappings.dynamic === 'strict';

export const SITE_SETTINGS: JsonObject = {
  // A heading with more words is about something narrower. A longer text is hardly less about a word.
  similarity: { heading: { type: 'BM25', b: 1 }, prose: { type: 'BM25', b: 0.4 } },
  analysis: {
    filter: { filler: { type: 'stop', stopwords: ENGLISH_FILLERS.split(/\s+/) } },
    analyzer: { stems: { tokenizer: 'standard', filter: ['lowercase', 'filler', 'porter_stem'] } },
  },
};

const stems = { type: 'text', analyzer: 'stems' };
const words = (similarity: string): JsonObject => ({ ...WORDS_SUBFIELD, similarity });
const keyword = { type: 'keyword', ignore_above: 256 };
const NAME = { type: 'text', fields: { keyword, stems, words: words('heading'), names: NAMES_SUBFIELD } };

export const SITE_PROPERTIES: JsonObject = {
  url: { type: 'keyword' },
  title: NAME,
  heading: NAME,
  content: { type: 'text', fields: { stems, words: words('prose'), grep: GREP_SUBFIELD } },
  readings: { type: 'text', fields: { words: words('prose') } },
  lang: { type: 'keyword' },
  version: { type: 'keyword' },
  boost: { type: 'float' },
};
