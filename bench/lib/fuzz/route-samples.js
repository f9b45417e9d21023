// Valid requests to every route that reads. test/fuzz/inflated.test.ts fails if a route has none.

/** The path and the parameters are taken apart, so that they are inflated as the body is. A list is sent as NDJSON. */
export function sample(line, body) {
  const [method, target] = line.split(' ');
  const [path, query] = target.split('?');
  return { method, path: path.split('/').slice(1), params: Object.fromEntries(new URLSearchParams(query)), body };
}

const query = { match: { body: 'night ferry' } };
const text = "The <b>Night-ferry's</b> harbor2 東京 café";

const TOKENIZERS = [
  { type: 'char_group', tokenize_on_chars: ['whitespace', '-'] },
  { type: 'edge_ngram', min_gram: 1, max_gram: 5, token_chars: ['letter'] },
  { type: 'ngram', min_gram: 1, max_gram: 2 },
  { type: 'path_hierarchy', delimiter: ' ', skip: 0 },
  { type: 'pattern', pattern: '(\\W|_)+', flags: 'CASE_INSENSITIVE' },
  { type: 'standard', max_token_length: 10 },
  'keyword',
  { type: 'classic', max_token_length: 9 },
  { type: 'simple_pattern', pattern: '[a-z]{2,5}&~(the)' },
  { type: 'simple_pattern_split', pattern: ' |<1-20>' },
  { type: 'uax_url_email', max_token_length: 99 },
];

const FILTERS = [
  ['lowercase', 'asciifolding', 'porter_stem', 'unique', 'reverse'],
  ['keyword_repeat', 'cjk_bigram', 'remove_duplicates'],
  [{ type: 'dictionary_decompounder', word_list: ['har', 'bor'], min_subword_size: 2, max_subword_size: 9 }],
  [{ type: 'edge_ngram', min_gram: 1, max_gram: 5 }, 'ngram'],
  [{ type: 'elision', articles: ['l'] }, { type: 'keyword_marker', keywords_pattern: 'h.*' }, 'snowball'],
  [{ type: 'fingerprint', max_output_size: 100, separator: '+' }],
  [
    { type: 'keep', keep_words: ['harbor'] },
    { type: 'stop', stopwords: ['_english_', 'the'] },
  ],
  [{ type: 'common_grams', common_words: ['The'], query_mode: true }, 'kstem', 'delimited_payload'],
  [{ type: 'min_hash', hash_count: 2, bucket_count: 4, hash_set_size: 2 }],
  [{ type: 'multiplexer', filters: ['lowercase, german_stem', 'word_delimiter'] }],
  [{ type: 'pattern_capture', patterns: ['([a-z])(\\w)'] }],
  [{ type: 'pattern_replace', pattern: '(r)+', replacement: '$1-' }],
  [{ type: 'shingle', min_shingle_size: 2, max_shingle_size: 3, token_separator: '_', filler_token: '_' }],
  [
    { type: 'stemmer_override', rules: ['ferry => boat'] },
    { type: 'truncate', length: 5 },
  ],
  [{ type: 'synonym', synonyms: ['night, dark hour', 'The => a'] }],
  [{ type: 'synonym_graph', synonyms: ['The, dark hour'] }, 'flatten_graph'],
  [{ type: 'word_delimiter_graph', catenate_all: true, protected_words: ['a'], type_table: ['- => ALPHA'] }],
];

const CHAR_FILTERS = [
  { type: 'html_strip', escaped_tags: ['i'] },
  { type: 'mapping', mappings: ['r => rr'] },
  { type: 'pattern_replace', pattern: '[a-e]', replacement: '$0$0' },
];

const analyses = [
  sample('GET /_analyze?analyzer=english&text=ferries'),
  sample('POST /fuzz/_analyze', { field: 'body', text: [text], explain: true, attributes: ['keyword'] }),
  ...TOKENIZERS.map((tokenizer) => sample('POST /_analyze', { text, tokenizer })),
  ...FILTERS.map((filter, at) =>
    sample('POST /_analyze', { text, tokenizer: 'standard', filter, explain: at % 2 === 0 }),
  ),
  ...CHAR_FILTERS.map((one) =>
    sample('POST /_analyze', { text, tokenizer: 'letter', char_filter: [one], explain: true }),
  ),
];

const template = {
  source: `{"size": {{size}}{{^size}}5{{/size}}, "_source": {{#toJson}}fields{{/toJson}}, "query": {"bool": {"should": [
    {{#words}}{"match": {"body": "{{.}} {{#join}}words{{/join}} {{#url}}{{a.b}}{{/url}}"}},{{/words}} {"match_none": {}}]}}}`,
  params: { size: 3, fields: ['n'], words: ['night', 'ferry'], a: { b: 'x y' } },
};

const mcp = (method, params) => sample('POST /_mcp', { jsonrpc: '2.0', id: 1, method, params });
const tool = (name, input) => mcp('tools/call', { name, arguments: input });

export const routeSamples = ({ scrollId, pitId }) => [
  ...analyses,
  sample('GET /'),
  sample('GET /_skerry/search-box.js'),
  sample('GET /_skerry/syntax-colours.js'),
  sample('GET /fu*,-other?flat_settings=true&expand_wildcards=open'),
  sample('GET /fuzz/_mapping?filter_path=**.type'),
  sample('GET /fuzz/_mapping/field/extra.*,n'),
  sample('GET /fuzz/_settings/index.*?include_defaults=true'),
  sample('GET /fuzz/_alias/fu*'),
  sample('GET /_cat/indices/fu*?h=index,docs.*&s=index:desc&v=true'),
  sample('GET /_cat/aliases/fu*?format=json'),
  sample('GET /_cat/count/fuzz'),
  sample('GET /_cat/health?h=*'),
  sample('GET /_cluster/health/fuzz?timeout=1s'),
  sample('GET /_cat/shards/fu*?h=index,docs&s=store'),
  sample('GET /_cat/segments/fu*?bytes=kb'),
  sample('GET /_cat/nodes?h=name,version'),
  sample('GET /_cat/plugins'),
  sample('GET /_cluster/state/metadata,blocks,routing_table/fu*?flat_settings=true'),
  sample('GET /_cluster/stats'),
  sample('GET /_cluster/settings?include_defaults=true'),
  sample('GET /_nodes/sk*,data:true/http,plugins'),
  sample('GET /_nodes/_local/stats/indices/docs,store?level=shards'),
  sample('GET /fu*/_stats/docs,segments?level=shards'),
  sample('GET /fu*/_segments'),
  sample('GET /_resolve/index/fu*,-other'),
  sample('GET /_data_stream/fu*'),
  sample('GET /fuzz/_field_caps?fields=*&include_unmapped=true'),
  sample('POST /fuzz/_field_caps', { fields: ['extra.*', 'n'] }),
  sample('GET /fuzz/_doc/1?_source_includes=t*&_source_excludes=tag&stored_fields=ti*&version=1'),
  sample('GET /fuzz/_source/1?_source=parts.*'),
  sample('POST /fuzz/_mget?_source=t*&stored_fields=*', { ids: ['1', '2'] }),
  sample('POST /_mget', { docs: [{ _index: 'fuzz', _id: '1', _source: ['t*'], stored_fields: ['ti*'] }] }),
  sample('POST /_regex_test', { regex: '(ni|f)[a-z]{2,4}&~(x.*)', value: 'night', flags: 'ALL' }),
  sample('POST /_regex_test', { regex: '^(ni|f)\\w{2,4}', value: 'night', syntax: 'grep', case_sensitive: false }),
  sample('POST /_regex_test', { parse_tree: { concatenation: [{ string: 'night', fuzziness: 1 }] }, value: 'nigt' }),
  sample('GET /fuzz-alias/_search?q=night+OR+har*&df=body&size=100&sort=n:desc&_source=t*&docvalue_fields=n'),
  sample('POST /fuzz/_search?scroll=1m', { query, size: 100, slice: { id: 0, max: 2 }, _source: ['n'] }),
  sample('POST /_search', { pit: { id: pitId, keep_alive: '1m' }, size: 100, slice: { id: 0, max: 2, field: 'n' } }),
  sample('POST /fuzz/_count?min_score=0.001&preference=_shards:0', { query }),
  sample('POST /_msearch', [
    { index: ['fu*'], preference: 'any' },
    { query, size: 10 },
  ]),
  sample('POST /fuzz/_search/template', template),
  sample('POST /_msearch/template', [{ index: 'fuzz' }, template]),
  sample('POST /_render/template', template),
  sample('POST /fuzz/_explain/1?_source=t*', { query }),
  sample('POST /fuzz/_validate/query?explain=true', { query }),
  sample('POST /_search/scroll', { scroll_id: scrollId, scroll: '1m' }),
  sample('DELETE /_search/scroll', { scroll_id: [scrollId] }),
  sample('POST /fuzz/_pit?keep_alive=1m'),
  sample('DELETE /_pit', { id: pitId }),
  sample('POST /fuzz/_search/point_in_time?keep_alive=1m'),
  sample('DELETE /_search/point_in_time', { pit_id: [pitId] }),
  sample('GET /_search/point_in_time/_all'),
  mcp('initialize', {
    protocolVersion: '2025-11-25',
    capabilities: { experimental: { one: { list: [1] } } },
    clientInfo: { name: 'fuzz', version: '1' },
  }),
  tool('list_indexes', { cursor: 'fu' }),
  tool('search_documents', { query: 'night fery', index: 'fu*', limit: 20 }),
  tool('read', { name: '1', index: 'fuzz', from_line: 2, max_lines: 9 }),
];
