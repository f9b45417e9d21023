// The parts of valid searches. test/fuzz/inflated.test.ts fails if a type of query, aggregation or suggester has none.

const match = { match: { body: 'night ferry' } };
const term = { term: { tag: 't1' } };
const script = { source: "doc['n'].value * params.k + 1", params: { k: 2 } };
const grep = { field: 'body', regex: 'ni[a-z]+t f.{1,3}y' };
const fuzzy = { fuzziness: 'AUTO:3,6', prefix_length: 1, max_expansions: 10 };
const innerHits = { name: 'in', size: 2, sort: ['parts.weight'], _source: ['parts.*'] };
const span = { span_term: { body: 'night' } };
const near = {
  span_near: { clauses: [span, { span_multi: { match: { prefix: { body: 'f' } } } }], slop: 3, in_order: false },
};
const rule = { match: { query: 'the night ferry', max_gaps: 2, ordered: true } };

export const QUERIES = [
  {
    automaton: {
      tag: {
        parse_tree: {
          union: [{ string: 'harbor', fuzziness: 1 }, { repeat: { min: 1, max: 2, node: { any_char: {} } } }],
        },
      },
    },
  },
  { bool: { must: [match], should: [term], must_not: [{ term: { n: 1 } }], minimum_should_match: '2<-1 5<50%' } },
  { bool: { should: [{ match: { title: { query: 'the', _name: 'name' } } }], filter: [{ exists: { field: 'n' } }] } },
  { boosting: { positive: match, negative: term, negative_boost: 0.5 } },
  {
    code: {
      query: 'night (sym:ferry or /har\\w+/) -"sea la" file:t1 -lang:go repo:fuzz',
      field: 'body',
      path_field: 'tag',
    },
  },
  { combined_fields: { query: 'the night', fields: ['title^2', 'body'], minimum_should_match: '50%' } },
  { common: { body: { query: 'the night ferry', cutoff_frequency: 0.1 } } },
  { constant_score: { filter: term, boost: 2, _name: 'name' } },
  { dis_max: { queries: [match, term], tie_breaker: 0.3 } },
  { distance_feature: { field: 'at', origin: '2024-02-01||+1d/d', pivot: '7d' } },
  { exists: { field: 'extra.*' } },
  { instant: { query: 'the nigth ferry_boat 灯塔 har' } },
  { instant: { query: 'nacht 12 fery', fields: ['title^2', 'body', 'tag', 'n'], language: 'de', typos: true } },
  {
    function_score: {
      query: match,
      functions: [{ filter: term, weight: 2 }, { random_score: { seed: 'seed', field: 'n' } }],
    },
  },
  { function_score: { functions: [{ gauss: { at: { origin: '2024-03-01', scale: '10d', decay: 0.5 } } }] } },
  {
    function_score: {
      functions: [{ field_value_factor: { field: 'price', missing: 1 } }, { script_score: { script } }],
    },
  },
  { fuzzy: { body: { value: 'harbour', ...fuzzy, rewrite: 'top_terms_10' } } },
  { geo_bounding_box: { place: { top_left: 'u', bottom_right: [100, 1] }, validation_method: 'coerce' } },
  { geo_distance: { place: 'POINT (10 10)', distance: '900km' } },
  { geo_polygon: { place: { points: ['0,0', [90, 0], { lat: 80, lon: 40 }] } } },
  { function_score: { exp: { place: { origin: '1,2', scale: '9km' } } } },
  { rank_feature: { field: 'topics.sea' } },
  { wildcard: { 'labels.k1': '*1' } },
  { ids: { values: ['1', '2'] } },
  {
    intervals: {
      body: {
        all_of: {
          intervals: [{ any_of: { intervals: [rule, { prefix: { prefix: 'n' } }] } }, rule],
          max_gaps: 9,
          filter: { not_containing: { fuzzy: { term: 'harbour' } } },
        },
      },
    },
  },
  {
    intervals: {
      body: {
        match: {
          query: 'night the',
          mode: 'unordered_no_overlap',
          filter: { before: { wildcard: { pattern: 'h*r', use_field: 'body' } } },
        },
      },
    },
  },
  { match: { body: { query: 'harbor night', ...fuzzy, minimum_should_match: '50%' } } },
  { match: { body: { query: 'the ferry', analyzer: 'english', operator: 'and' } } },
  { match_all: { _name: 'name' } },
  { match_bool_prefix: { body: 'night fe' } },
  { match_none: {} },
  { match_phrase: { body: { query: 'the night ferry', slop: 2 } } },
  { match_phrase_prefix: { body: { query: 'night f', max_expansions: 10, slop: 1 } } },
  {
    more_like_this: {
      fields: ['body'],
      like: ['night ferry', { _id: '1' }],
      min_term_freq: 1,
      max_query_terms: 10,
      stop_words: ['a'],
    },
  },
  {
    more_like_this: {
      fields: ['ti*'],
      like: [{ doc: { title: 'the harbor' } }],
      unlike: [{ _id: '2', fields: ['b*'] }],
    },
  },
  { multi_match: { query: 'night ferry', fields: ['title^2', 'b*'], type: 'cross_fields' } },
  { multi_match: { query: 'the night', fields: ['*'], type: 'phrase_prefix' } },
  { nested: { path: 'parts', query: { match: { 'parts.name': 'the' } }, inner_hits: innerHits } },
  {
    nested: {
      path: 'parts',
      query: { match_all: { _name: 'name' } },
      inner_hits: { explain: true, fields: ['parts.*'], highlight: { fields: { 'parts.*': {} } } },
    },
  },
  { pinned: { docs: [{ _id: '2', _index: 'fuzz' }], organic: { pinned: { ids: ['1'], organic: match } } } },
  { prefix: { body: { value: 'har', case_insensitive: true } } },
  {
    query_string: { query: 'title:(the OR har*) AND "night ferry"~2 n:[1 TO 900] /fe.+/ harbr~1^2', fields: ['body'] },
  },
  { query_string: { query: 'night extra.\\*:the _exists_:n', time_zone: 'Europe/Oslo' } },
  {
    range: { at: { gte: '2024-01-01||-1M/d', lt: 'now+1d', format: 'yyyy-MM-dd||epoch_millis', time_zone: '+01:00' } },
  },
  { range: { tag: { gte: 'a', lte: 'z' } } },
  { range: { span: { gte: 1, lte: 900, relation: 'within' } } },
  { regexp: { body: { value: 'h[a-z]{2,5}(or|er).*', flags: 'ALL', max_determinized_states: 1000 } } },
  { script: { script: { source: "doc['n'].value > params.k", params: { k: 2 } } } },
  { script_score: { query: match, script, min_score: 1 } },
  { simple_query_string: { query: '(night | har*) +"the night"~1 -sea~1', fields: ['body', 'title'], flags: 'ALL' } },
  { source_regex: { ...grep, max_expand: 4, max_ngrams_extracted: 10, max_determinized_states: 1000, locale: 'en' } },
  { source_regex: { field: 'title', regex: '(the|har)\\w*', syntax: 'grep', max_inspect: 1000 } },
  { source_regex: { field: 'title', regex: '(?s)t.*?e$', syntax: 'ripgrep', multiline: true, crlf: true } },
  { span_containing: { big: near, little: { span_or: { clauses: [span, { span_first: { match: span, end: 3 } }] } } } },
  {
    span_near: {
      clauses: [{ span_gap: { body: 1 } }, { field_masking_span: { query: span, field: 'body' } }],
      slop: 1,
    },
  },
  {
    span_not: {
      include: { span_within: { big: near, little: span } },
      exclude: { span_field_masking: { query: span, field: 'body' } },
      dist: 1,
    },
  },
  { term: { body: 'the' } },
  { term: { address: '10.0.0.0/16' } },
  { term: { n: '7' } },
  { terms: { tag: ['t1', 'harbor'] } },
  { terms: { n: [1, 2] } },
  { terms: { at: ['2024-01-01'] } },
  { terms: { address: ['10.0.1.1'] } },
  { terms: { _index: ['fu*'] } },
  { terms: { tag: { index: 'fuzz', id: '1', path: 'tag' } } },
  { terms_set: { tag: { terms: ['t1', 'the'], minimum_should_match_script: { source: 'params.num_terms - 1' } } } },
  { wildcard: { 'body.grep': { value: '*night?f*', case_insensitive: true } } },
  { wildcard: { body: 'h*b?r' } },
  { wrapper: { query: btoa(JSON.stringify(match)) } },
  { filtered: { query: match, filter: { and: [term, { not: { missing: { field: 'n' } } }] } } },
];

const tags = { pre_tags: ['<b>'], post_tags: ['</b>'] };

/** What a search, `top_hits` and `inner_hits` all take. */
export const HIT_OPTIONS = [
  { _source: ['ti*', 'parts.name'] },
  { _source: { includes: ['*'], excludes: ['extra.*', 'n'] } },
  { docvalue_fields: ['tag', 'extra.f1*', { field: 'at', format: 'yyyy-MM' }, { field: 'price', format: '#,##0.00' }] },
  { explain: true },
  { fields: ['t*', { field: 'at', format: "yyyy'y'" }, { field: 'loose.*', include_unmapped: true }] },
  { highlight: { ...tags, fields: { body: { fragment_size: 20, number_of_fragments: 2, no_match_size: 10 } } } },
  { highlight: { ...tags, type: 'plain', require_field_match: false, fields: [{ '*': {} }] } },
  { highlight: { fields: { title: { highlight_query: { match: { title: 'the' } }, matched_fields: ['title.raw'] } } } },
  {
    highlight: {
      ...tags,
      type: 'fvh',
      boundary_chars: '. ',
      boundary_max_scan: 9,
      fields: { body: { fragment_size: 20, fragment_offset: 2, phrase_limit: 9, matched_fields: ['body'] } },
    },
  },
  { matching_lines: { context: 1, max_lines: 5, max_line_length: 80 } },
  { matching_lines: { context_after: 1, invert: true, count: true, offsets: true, from_match: 1 } },
  { script_fields: { twice: { script } } },
  { runtime_mappings: { r: { type: 'keyword', script: "emit('r' + doc['n'].value)" } }, sort: ['r'], fields: ['r'] },
  { seq_no_primary_term: true, version: true },
  { stored_fields: ['ti*'] },
  { sort: [{ 'extra.f1': { missing: 'none' } }, { at: { order: 'desc', format: 'yyyy-MM-dd' } }], track_scores: true },
  {
    sort: [{ 'parts.weight': { mode: 'avg', nested: { path: 'parts', filter: { match_all: {} }, max_children: 2 } } }],
  },
  { sort: [{ _geo_distance: { place: ['1,2', 'u4'], unit: 'km', mode: 'avg' } }, 'labels.k1'] },
  { sort: [{ _script: { type: 'number', script } }, { tag: { mode: 'max' } }, '_id'] },
];

export const SEARCH_OPTIONS = [
  { from: 5, track_total_hits: 100, min_score: 0.001, terminate_after: 900, timeout: '10s', stats: ['group'] },
  { post_filter: term, indices_boost: [{ 'fu*': 2 }], profile: true },
  { collapse: { field: 'title.raw', inner_hits: [{ name: 'group', size: 2, sort: ['n'] }] } },
  { rescore: [{ window_size: 50, query: { rescore_query: match, query_weight: 0.5 } }] },
  { sort: ['title.raw', 'n'], search_after: ['the', 1] },
  {
    suggest: {
      text: 'harbr nigt',
      fix: { term: { field: 'body', size: 3, max_inspections: 5, suggest_mode: 'always' } },
    },
  },
  {
    suggest: {
      text: 'nigt fery harbr',
      fix: {
        phrase: {
          field: 'body',
          gram_size: 3,
          max_errors: 2,
          token_limit: 10,
          direct_generator: [{ field: 'body', size: 5, suggest_mode: 'always', post_filter: 'standard' }],
          highlight: { pre_tag: '<', post_tag: '>' },
          collate: { query: { source: { match: { body: '{{suggestion}}' } } }, prune: true },
        },
      },
    },
  },
  { suggest: { next: { prefix: 'har', completion: { field: 'hint', size: 5, fuzzy: { fuzziness: 1 } } } } },
  { suggest: { next: { regex: 'h[a-e].*', completion: { field: 'hint', size: 5, skip_duplicates: true } } } },
  { suggest: { next: { prefix: 'h', completion: { field: 'hint', size: 100 } } } },
];

const sum = { total: { sum: { field: 'price' } } };

export const METRICS = [
  ...['avg', 'max', 'min', 'stats', 'sum'].map((type) => ({ [type]: { field: 'price', missing: 1, format: '0.0' } })),
  { avg: { script } },
  { terms: { field: 'tag', script: "'a' + _value" } },
  { cardinality: { field: 'tag', missing: 'none', precision_threshold: 100 } },
  { extended_stats: { field: 'at', sigma: 2, format: 'yyyy' } },
  { geo_bounds: { field: 'place', missing: '1,2' } },
  { geo_centroid: { field: 'place' } },
  { median_absolute_deviation: { field: 'price' } },
  { percentile_ranks: { field: 'price', values: [10, 500] } },
  { weighted_avg: { value: { field: 'price' }, weight: { field: 'n', missing: 1 } } },
  { percentiles: { field: 'price', percents: [50, 99] } },
  { percentiles: { field: 'n', keyed: false, hdr: { number_of_significant_value_digits: 2 } } },
  { top_hits: { size: 2, from: 1 } },
  { value_count: { field: 'tag' }, meta: { note: 'text', list: [1] } },
];

export const BUCKETS = [
  {
    composite: {
      size: 10,
      sources: [{ tag: { terms: { field: 'tag' } } }, { n: { histogram: { field: 'n', interval: 10 } } }],
      after: { tag: 'a', n: 0 },
    },
  },
  {
    date_histogram: {
      field: 'at',
      calendar_interval: 'day',
      time_zone: 'Europe/Oslo',
      format: 'yyyy-MM-dd',
      offset: '1h',
    },
  },
  { date_histogram: { field: 'at', fixed_interval: '100h', extended_bounds: { min: 1.7e12, max: 1.71e12 } } },
  { date_range: { field: 'at', format: 'yyyy', ranges: [{ from: '2024', to: 'now+1y/d', key: 'key' }] } },
  { filter: term },
  { filters: { filters: { one: match }, other_bucket_key: 'other' } },
  { filters: { filters: [term] } },
  { geo_distance: { field: 'place', origin: '1,2', unit: 'km', ranges: [{ from: 1, to: 900, key: 'key' }] } },
  { geohash_grid: { field: 'place', precision: '10km', size: 10, bounds: { wkt: 'BBOX (0, 90, 80, 0)' } } },
  { geotile_grid: { field: 'place', precision: 28 } },
  { global: {} },
  {
    histogram: { field: 'price', interval: 10, min_doc_count: 0, extended_bounds: { min: 0, max: 1000 }, keyed: true },
  },
  { histogram: { field: 'span', interval: 10, hard_bounds: { min: 0, max: 1000 } } },
  { auto_date_histogram: { field: 'at', buckets: 20, time_zone: 'Europe/Oslo' } },
  { ip_range: { field: 'address', ranges: [{ mask: '10.0.0.0/20' }, { from: '10.0.9.0', key: 'key' }] } },
  { rare_terms: { field: 'tag', max_doc_count: 2 } },
  { sampler: { shard_size: 50 }, aggs: sum },
  { significant_terms: { field: 'tag', size: 10, min_doc_count: 1, background_filter: match } },
  { missing: { field: 'extra.f1' } },
  { multi_terms: { terms: [{ field: 'tag' }, { field: 'extra.f1', missing: 'none' }], size: 10 } },
  { nested: { path: 'parts' }, aggs: { back: { reverse_nested: {} } } },
  { range: { field: 'price', keyed: true, ranges: [{ from: 1, to: 900, key: 'key' }] } },
  { terms: { field: 'tag', size: 10, order: [{ total: 'desc' }], include: 'h.*|t[0-9]' }, aggs: sum },
  { terms: { field: 'extra.f1', missing: 'none', min_doc_count: 0, exclude: ['the'] } },
  { terms: { field: 'n', size: 1000, include: { partition: 0, num_partitions: 2 } } },
];

const scripted = (source) => ({ buckets_path: { total: 'total' }, script: source });
const inHistogram = (pipeline) => ({ by: { histogram: { field: 'n', interval: 10 }, aggs: { ...sum, pipeline } } });

/** Each is a whole `aggs`. */
export const PIPELINES = [
  { bucket_script: { ...scripted('params.total / 2'), format: '0.0' } },
  { bucket_selector: scripted('params.total > 1') },
  { bucket_sort: { sort: [{ total: 'desc' }], from: 1, size: 5 } },
  { cumulative_sum: { buckets_path: 'total' } },
  { derivative: { buckets_path: 'total' } },
  { moving_fn: { buckets_path: 'total', window: 3, shift: 1, script: 'MovingFunctions.ewma(values, 0.5)' } },
  { serial_diff: { buckets_path: 'total', lag: 2 } },
]
  .map(inHistogram)
  .concat(
    ['avg', 'max', 'min', 'stats', 'sum'].map((type) => ({
      ...inHistogram({ max: { field: 'n' } }),
      all: { [`${type}_bucket`]: { buckets_path: 'by>total' } },
    })),
  );
