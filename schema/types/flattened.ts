/**
 * An object whose keys never enter the mapping. However many there are, a segment has two fields of terms for it: one of
 * the leaves' values, and one of `path, 0x00, value`.
 */
import type { TermBound } from '../../base/bytes/term-selector.ts';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { illegalArgument } from '../../base/errors.ts';
import { isJsonObject, type Json } from '../../base/json.ts';
import type { FlattenedField } from '../fields/field.ts';
import { choice, flag, integer, OBJECT, preview, readObject, SCALAR, TEXT, updatable } from '../fields/parameters.ts';
import { type FieldType, type Mapper, plainLayout } from './field-type.ts';
import { isImmense, MAX_TERM_BYTES } from './keyword.ts';

const SEPARATOR = '\0';
const DEFAULT_DEPTH_LIMIT = 20;
/** Each leaf repeats its path, so a small document can have very long terms in all. */
const MAX_PATH_CHARACTERS = 16 * 2 ** 20;

interface Leaf {
  /** The path and the separator. */
  readonly prefix: string;
  readonly value: string;
}

export const flattenedType: FieldType = {
  parameters: {
    index: flag(true),
    doc_values: flag(true),
    null_value: SCALAR,
    depth_limit: updatable(integer()),
    ignore_above: updatable(integer()),
    index_options: choice(['docs', 'freqs'], 'docs'),
    similarity: TEXT,
    split_queries_on_whitespace: updatable(flag(false)),
    eager_global_ordinals: updatable(flag(false)),
    meta: updatable(OBJECT),
  },
  create(common, mapping): Mapper<Leaf[]> {
    const field: FlattenedField = {
      ...common,
      family: 'flattened',
      nullValue: undefined,
      termsField: common.name,
      prefix: '',
      ignoreAbove: Number(mapping.ignore_above ?? Number.POSITIVE_INFINITY),
      splitQueriesOnWhitespace: mapping.split_queries_on_whitespace === true,
    };
    // No mapped field has two dots in a row.
    const keyedField = `${common.name}..keyed`;
    const layout = { ...plainLayout(common.docValues), frequencies: mapping.index_options === 'freqs' };
    const depthLimit = Number(mapping.depth_limit ?? DEFAULT_DEPTH_LIMIT);

    function read(object: Json): Leaf[] {
      const leaves: Leaf[] = [];
      let pathCharacters = 0;
      // A queue, since a document may be nested deeper than the stack allows.
      const waiting = Object.entries(readObject(object)).map(([path, value]) => ({ path, value, depth: 1 }));
      for (const { path, value: given, depth } of waiting) {
        if (depth > depthLimit) throw illegalArgument(`the object is deeper than its [depth_limit] of ${depthLimit}`);
        pathCharacters += path.length;
        if (pathCharacters > MAX_PATH_CHARACTERS) {
          throw illegalArgument(`the paths of its values have more than ${MAX_PATH_CHARACTERS} characters in all`);
        }
        const value = given ?? common.nullValue ?? [];
        if (Array.isArray(value)) for (const item of value) waiting.push({ path, value: item, depth });
        else if (isJsonObject(value)) {
          for (const [key, inner] of Object.entries(value)) {
            waiting.push({ path: `${path}.${key}`, value: inner, depth: depth + 1 });
          }
        } else if (String(value).length <= field.ignoreAbove) leaves.push(leafOf(path, String(value)));
      }
      return leaves;
    }

    return {
      field,
      read,
      // The `null_value` is for leaves.
      readNull: () => undefined,
      member(path) {
        const [name, sourcePath] = [`${field.name}.${path}`, `${field.sourcePath}.${path}`];
        const { nullValue } = common;
        return { ...field, name, sourcePath, nullValue, termsField: keyedField, prefix: path + SEPARATOR };
      },
      index(objects, entries) {
        const leaves = objects.flat();
        if (leaves.length === 0 || (!field.searchable && !field.docValues)) return;
        const keyed = leaves.map(({ prefix, value }) => prefix + value);
        entries.push({ kind: 'terms', field: field.name, layout, values: leaves.map(({ value }) => value) });
        entries.push({ kind: 'terms', field: keyedField, layout, values: keyed });
      },
    };
  },
};

function leafOf(path: string, value: string): Leaf {
  if (path.includes(SEPARATOR)) throw illegalArgument(`the key [${preview(path)}] holds the character U+0000`);
  if (isImmense(path + SEPARATOR + value)) {
    throw illegalArgument(
      `the key [${preview(path)}] and its value have more than ${MAX_TERM_BYTES} bytes. Set [ignore_above].`,
    );
  }
  return { prefix: path + SEPARATOR, value };
}

export function withPrefix(prefix: Uint8Array, value: Uint8Array): Uint8Array {
  const term = new Uint8Array(prefix.length + value.length);
  term.set(prefix);
  term.set(value, prefix.length);
  return term;
}

/** The terms that begin with the prefix. No UTF-8 has the byte 0xff. */
export function prefixRange(prefix: string): { type: 'range'; lower: TermBound; upper: TermBound } {
  const term = toUtf8(prefix);
  const beyond = withPrefix(term, Uint8Array.of(0xff));
  return { type: 'range', lower: { term, inclusive: true }, upper: { term: beyond, inclusive: false } };
}
