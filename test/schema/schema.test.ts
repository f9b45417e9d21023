import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDuration } from '../../base/duration.ts';
import { SkerryError } from '../../base/errors.ts';
import { parseJson, stringifyJson } from '../../base/json.ts';
import { fieldsIndexedAnew } from '../../schema/closed-settings.ts';
import { overlayMappings } from '../../schema/overlay-mappings.ts';
import { findDefinitionProblems, parseIndexDefinition, parseWholeDefinition, Schema } from '../../schema/schema.ts';
import { FIELD_TYPES } from '../../schema/types/index.ts';

const schemaOf = (mappings = {}, settings = {}) => new Schema(parseIndexDefinition({ settings, mappings }));

const valuesOf = (row) => Object.fromEntries(row.fields.map(({ field, values }) => [field, values]));

/** Runs a step that may refuse its input, but only with an error meant for users. */
function unlessRefused(step) {
  try {
    return step();
  } catch (error) {
    expect(error).toBeInstanceOf(SkerryError);
    return undefined;
  }
}

/** JSON made of these keys and plain values. */
const jsonOf = (keys, scalars) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...scalars),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('object'),
    ),
    object: fc.array(fc.tuple(fc.constantFrom(...keys), tie('value')), { maxLength: 3 }).map(Object.fromEntries),
  }));

const SCALARS = [null, true, 0, -1.5, 1e300, '', 'x', '7', '2020-01-01', '::1', parseJson('1e999'), parseJson('1.0')];

describe('definitions', () => {
  test('every unsupported part is listed at once', () => {
    const problems = findDefinitionProblems({
      settings: {
        index: { refresh_interval: '5s', sort: { field: 'day' }, shelves: 3, uuid: 'abc' },
        analysis: { filter: { sound: { type: 'phonetic' } }, tokenizer: { ja: { type: 'kuromoji_tokenizer' } } },
      },
      mappings: {
        runtime: { day: { type: 'lookup' } },
        properties: {
          place: { properties: { at: { type: 'geo_shape' }, fine: { type: 'keyword' } } },
          title: { type: 'text', analyzer: 'klingon' },
          tag: { type: 'keyword', crunchy: true, salty: true, fields: { v: { type: 'dense_vector' } } },
        },
      },
    });
    const names = 'sort.field shelves runtime geo_shape crunchy salty dense_vector kuromoji_tokenizer phonetic klingon';
    expect(problems).toEqual(names.split(' ').map((name) => expect.stringContaining(name)));
  });

  test('a definition with several problems names them all in one error', () => {
    const properties = { at: { type: 'geo_shape' }, near: { type: 'dense_vector' } };
    expect(() => parseWholeDefinition({ mappings: { properties } })).toThrow(/geo_shape.*dense_vector/s);
  });

  test.for([{ mappings: { properties: { a: { type: { toString: 1 } } } } }, { settings: { knn: [{ toString: 1 }] } }])(
    'an object that cannot be printed is refused clearly: %j',
    (body) => {
      expect(() => parseIndexDefinition(body)).toThrow(SkerryError);
    },
  );

  test('old syntax is translated, with warnings', () => {
    const warnings = [];
    const properties = {
      code: { type: 'string', index: 'not_analyzed', store: 'yes', include_in_all: false },
      body: { type: 'string', norms: { enabled: false } },
    };
    const templates = [{ all: { match: '*', mapping: { type: 'string', index: 'no' } } }];
    const body = { mappings: { book: { _all: { enabled: false }, dynamic_templates: templates, properties } } };
    expect(parseIndexDefinition(body, (message) => warnings.push(message)).mappings).toEqual({
      dynamic_templates: [{ all: { match: '*', mapping: { type: 'keyword', index: false } } }],
      properties: { body: { type: 'text', norms: false }, code: { type: 'keyword', store: true } },
    });
    for (const old of ['[book]', '[_all]', '[string]', 'not_analyzed']) expect(warnings.join()).toContain(old);
  });

  test('settings may be flat or nested, and null resets one', () => {
    const schema = schemaOf({}, { 'index.max_result_window': 50, mapping: { 'depth.limit': '3' }, codec: 'default' });
    expect(schema.definition.settings).toEqual({
      codec: 'default',
      mapping: { depth: { limit: '3' } },
      max_result_window: '50',
    });
    expect(schema.limits).toMatchObject({ maxResultWindow: 50, maxDepth: 3 });
    expect(schema.withSettings({ index: { max_result_window: null } }).limits.maxResultWindow).toBe(10_000);
    expect(schema.withSettings({ max_result_window: '50' })).toBe(schema);
    expect(() => schema.withSettings({ 'analysis.analyzer.a.type': 'simple' })).toThrow('cannot change');
    expect(() => schema.withSettings({ max_result_window: 'many' })).toThrow('[index.max_result_window]');
  });

  test('a field takes the similarity that it names, or the default one', () => {
    const similarity = { default: { type: 'BM25', b: 0 }, flat: { type: 'boolean' } };
    const schema = schemaOf(
      { properties: { a: { type: 'text' }, b: { type: 'text', similarity: 'flat' } } },
      { similarity },
    );
    expect([schema.field('a').similarity, schema.field('b').similarity]).toEqual([{ k1: 1.2, b: 0 }, 'boolean']);
  });

  test('any mapping is refused clearly, or has a form that reads back as itself', () => {
    const types = [...Object.keys(FIELD_TYPES), 'object', 'nested', 'alias', 'string'];
    const parameters = Object.values(FIELD_TYPES).flatMap((type) => Object.keys(type.parameters));
    const keys = [...parameters, 'type', 'properties', 'fields', 'path', 'dynamic', 'enabled', 'toString', '__proto__'];
    const { object } = jsonOf(keys, [...SCALARS, 'keyword', 'a']);
    let accepted = 0;
    const property = fc.property(fc.constantFrom(...types), object, (type, rest) => {
      const schema = unlessRefused(() => schemaOf({ properties: { a: { type: 'keyword' }, f: { type, ...rest } } }));
      if (!schema) return;
      accepted++;
      const stored = parseJson(stringifyJson(schema.definition));
      expect(stringifyJson(parseIndexDefinition(stored))).toBe(stringifyJson(stored));
      expect(schema.merge(stored.mappings)).toBe(schema);
    });
    fc.assert(property, { seed: 41, numRuns: 1500 });
    expect(accepted).toBeGreaterThan(150);
  });

  test('any definition is accepted or refused clearly, and the list of problems agrees', () => {
    const keys = `settings mappings properties dynamic_templates mapping match type analysis analyzer filter tokenizer
      similarity index _source excludes dynamic_date_formats knn a a.b toString __proto__`.split(/\s+/);
    const { object, value } = jsonOf(keys, [...SCALARS, 'text']);
    const bodies = fc.oneof(object, fc.record({ mappings: value }), fc.record({ settings: value }));
    const property = fc.property(bodies, (body) => {
      const definition = unlessRefused(() => parseIndexDefinition(body));
      expect(findDefinitionProblems(body).length === 0).toBe(definition !== undefined);
    });
    fc.assert(property, { seed: 43, numRuns: 1500 });
  });
});

describe('documents', () => {
  test('nested rows come directly before their parent', () => {
    const n = { type: 'long' };
    const schema = schemaOf({ properties: { n, a: { type: 'nested', properties: { n, b: { type: 'nested' } } } } });
    const { rows } = schema.parseDocument('1', {
      n: 0,
      a: [{ n: 1, b: [{ n: 2 }, { n: 3 }] }, null, { n: 4 }],
    }).document;
    expect(rows.map((row) => [row.nestedPath, valuesOf(row)])).toEqual([
      ['a.b', { 'a.b.n': [2] }],
      ['a.b', { 'a.b.n': [3] }],
      ['a', { 'a.n': [1] }],
      ['a', { 'a.n': [4] }],
      [undefined, { n: [0] }],
    ]);
  });

  test('names that JavaScript objects have are fields like any other', () => {
    const { document, schema } = schemaOf().parseDocument(
      '1',
      parseJson('{"__proto__":{"constructor":1},"toString":2}'),
    );
    expect(valuesOf(document.rows[0])).toEqual({ '__proto__.constructor': [1], toString: [2] });
    expect([...new Schema(parseJson(stringifyJson(schema.definition))).fields.keys()]).toEqual([
      ...schema.fields.keys(),
    ]);
  });

  test('_source keeps what the mapping says', () => {
    const schema = schemaOf({ _source: { includes: ['a', 'b.*'], excludes: ['*.secret'] } });
    const source = { a: [{ x: 1, secret: 2 }], 'b.y': 3, c: { z: 4 } };
    expect(schema.parseDocument('1', source).document.source).toEqual({ a: [{ x: 1 }], 'b.y': 3 });
  });

  test('a wildcard field is verbatim only if nothing changes or adds to its values', () => {
    const type = 'wildcard';
    const { fields } = schemaOf({
      properties: { plain: { type, copy_to: 'target' }, target: { type }, cut: { type, ignore_above: 9 } },
    });
    expect([...fields.values()].filter(({ verbatim }) => verbatim).map(({ name }) => name)).toEqual(['plain']);
  });

  test.for([
    ['objects', `${'{"a":'.repeat(5000)}1${'}'.repeat(5000)}`, 'depth.limit'],
    ['arrays', `{"a":${'['.repeat(5000)}1${']'.repeat(5000)}}`, 'nested at most'],
    ['dots', `{"${'a.'.repeat(50_000)}a":1}`, 'depth.limit'],
  ])('a document of very deep %s is refused', ([, text, reason]) => {
    expect(() => schemaOf().parseDocument('1', JSON.parse(text))).toThrow(reason);
  });

  test('any document is refused clearly, or fits the mapping that it leaves behind', () => {
    const needs = {
      constant_keyword: { value: 'a' },
      scaled_float: { scaling_factor: 10 },
      token_count: { analyzer: 'standard' },
    };
    const types = Object.keys(FIELD_TYPES);
    const base = schemaOf({ properties: Object.fromEntries(types.map((type) => [type, { type, ...needs[type] }])) });
    const { object } = jsonOf([...types, 'gte', 'lt', 'input', 'weight', 'a', 'a.b', '', '_id', '__proto__'], SCALARS);
    let accepted = 0;
    const property = fc.property(object, (source) => {
      const parsed = unlessRefused(() => base.parseDocument('1', source));
      if (!parsed) return;
      accepted++;
      expect(parsed.schema.parseDocument('1', source).schema).toBe(parsed.schema);
      const entries = parsed.document.rows[0].fields;
      expect(new Set(entries.map(({ kind, field }) => `${kind} ${field}`)).size).toBe(entries.length);
      const isUsable = (value) => typeof value !== 'number' || Number.isFinite(value);
      expect(entries.filter(({ values }) => values.length === 0 || !values.every(isUsable))).toEqual([]);
    });
    fc.assert(property, { seed: 47, numRuns: 1500 });
    expect(accepted).toBeGreaterThan(250);
  });
});

test('a number such as 1.0 is shown as it was written, and never as its stand-in', () => {
  const compose = (steps) => () => schemaOf().analysis.compose({ filters: [], charFilters: [], ...steps });
  expect(compose({ tokenizer: parseJson('{"type":"ngram","min_gram":[1.0]}') })).toThrow('holds [1.0] where');
  expect(compose({ filters: [parseJson('{"type":"length","min":1,"x":1.0}')] })).toThrow('"x":1.0}');
  expect(() => stringifyJson([parseJson('2.0'), 1n])).toThrow(TypeError);
  expect(JSON.stringify(parseJson('[1.0]'))).toBe('["1.0"]');
});

test('an object with the key toString is no more of a surprise than any other', () => {
  const odd = { toString: 'x' };
  const completion = { type: 'completion', contexts: [{ name: 'a', type: odd }] };
  expect(() => schemaOf({ properties: { a: completion } })).toThrow('a [type] of [category] or [geo]');
  const settingsWith = (analyzer) => ({ analysis: { analyzer: { a: { ...analyzer, filter: odd } } } });
  expect(findDefinitionProblems({ settings: settingsWith({ tokenizer: 'standard' }) })).toEqual([
    'Invalid analyzer [a]: [filter] holds {"toString":"x"} where a plain value is expected',
  ]);
  const schema = schemaOf({ properties: { t: { type: 'text', analyzer: 'a' } } }, settingsWith({ type: 'standard' }));
  expect(fieldsIndexedAnew(schema, schema)).toEqual([]);
  const text = { properties: { a: { type: 'text' } } };
  expect(overlayMappings({ properties: { a: { type: odd } } }, text)).toEqual(text);
  expect(() => parseDuration(odd, 'timeout')).toThrow('failed to parse [timeout]');
});

test.for([
  [{ day: { type: 'date', format: 'bogus' } }, 'Invalid format: [bogus]'],
  [{ _id: { type: 'keyword' } }, '[_id] is a metadata field'],
])('a runtime field that cannot be built is a problem of the definition', ([runtime, reason]) => {
  expect(findDefinitionProblems({ mappings: { runtime } })).toEqual([expect.stringContaining(reason)]);
});
