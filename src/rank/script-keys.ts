/** Sort keys that are computed: by the script of a `_script` sort, or by that of a runtime field. */

import { ascending } from '../../base/ascending.ts';
import { grow } from '../../base/bytes/arrays.ts';
import { byteKey, toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import type { Field } from '../../schema/fields/field.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { Matches } from '../match/batches/matcher.ts';
import { ScriptRows } from '../match/batches/script-rows.ts';
import { DocumentScript, fieldScript, numberScript } from '../script/document-script.ts';
import type { RowScript } from '../script/script.ts';
import { asString, scriptError } from '../script/values/value.ts';
import { KeyPicker } from './key-picker.ts';
import type { KeyType } from './key-type.ts';
import type { Leaf } from './leaf.ts';
import { modeOf, type SortClause } from './sort.ts';
import { floatKeys, type KeyReader, type SortKey } from './sort-key.ts';

export function openScriptKeys(leaf: Leaf, { script = null, scriptType }: SortClause): KeyReader {
  const { context } = leaf.planner;
  if (scriptType === 'string') {
    const compiled = new DocumentScript(script, context, { hasScore: true });
    return termKeys(
      compiled.forRows((value) => keyOfText(asString(value ?? null), undefined)),
      leaf,
    );
  }
  const compiled = numberScript(script, context, { hasScore: true });
  const rows = new ScriptRows(compiled, leaf);
  return {
    async read(hits) {
      leaf.state.budget.spend(hits.length * compiled.nanos);
      const floats = await rows.asNumbers(hits);
      if (floats.subarray(0, hits.length).includes(Number.NaN)) {
        throw scriptError('The script of a sort gave NaN, which has no place in an order');
      }
      return floatKeys(floats);
    },
  };
}

/** That of the longest term in Lucene. */
const MAX_KEY_LENGTH = 32_766;

export function keyOfText(text: string, field: Field | undefined): string {
  if (text.length > MAX_KEY_LENGTH)
    throw scriptError(`A key that a script gives may have at most ${MAX_KEY_LENGTH} characters`);
  return byteKey(field?.family === 'ip' ? field.parse(text) : toUtf8(text));
}

/** A page of hits holds no more of these than it does of any keys. */
const SHORT_KEY_LENGTH = 256;

/** Computed terms have no ordinals, so they are compared as they are, and all round to 0. */
function termKeys(script: RowScript<SortKey>, leaf: Leaf): KeyReader {
  const rows = new ScriptRows(script, leaf);
  const { budget, memory } = leaf.state;
  let floats = new Float64Array(0);
  return {
    async read(hits) {
      budget.spend(hits.length * script.nanos);
      floats = grow(floats, hits.length);
      const keys: SortKey[] = [];
      await rows.each(hits, (key, at) => {
        const length = typeof key === 'string' ? key.length : 0;
        budget.spend(COST.term + length * COST.arrayItem);
        if (length > SHORT_KEY_LENGTH) memory.claim(length);
        keys[at] = key;
        floats[at] = typeof key === 'string' ? 0 : Number(key);
      });
      return { floats, exact: (hit) => keys[hit] };
    },
  };
}

export function openRuntimeKeys(
  leaf: Leaf,
  clause: SortClause,
  type: KeyType,
  missing: SortKey,
  isGroup: boolean,
): KeyReader {
  const mode = modeOf(clause);
  const sortedKeys = fieldScript(clause.field, leaf.planner.context, (document): SortKey[] => {
    const keys = document
      .stored(clause.field)
      .map((value) => (typeof value === 'string' ? keyOfText(value, type.field) : value));
    if (isGroup && keys.length > 1) throw illegalArgument(`The collapse field [${clause.field}] must be single valued`);
    return keys.sort(ascending);
  });
  if (type.kind === 'term') {
    return termKeys(
      { ...sortedKeys, run: (document) => sortedKeys.run(document, 0).at(mode === 'min' ? 0 : -1) ?? missing },
      leaf,
    );
  }
  const rows = new ScriptRows(sortedKeys, leaf);
  const picker = new KeyPicker(mode, type, missing as Numeric);
  return {
    async read(hits: Matches) {
      leaf.state.budget.spend(hits.length * sortedKeys.nanos);
      const [starts, numbers] = [[0], [] as Numeric[]];
      await rows.each(hits, (keys) => {
        for (const key of keys) numbers.push(key as Numeric);
        starts.push(numbers.length);
      });
      return picker.pick(
        { starts, values: Float64Array.from(numbers, Number), exact: (at) => numbers[at] },
        hits.length,
      );
    },
  };
}
