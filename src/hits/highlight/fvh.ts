/** Elasticsearch's `fvh` highlighter. It reads term vectors; here the text is analyzed again, to the same effect. */
import { illegalArgument } from '../../../base/errors.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Field } from '../../../schema/fields/field.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { Plan } from '../../plan/plan.ts';
import { fvhPassages } from './fvh-fragments.ts';
import { findRuns, joinTouching } from './fvh-matches.ts';
import { runsFor, soughtByQuery } from './fvh-query.ts';
import type { FindPassages } from './highlighter.ts';
import { countsFor, type TextualField } from './marks.ts';
import type { HighlightOptions } from './options.ts';

const termVectorOf = (field: Field | undefined): string => (field?.family === 'text' ? field.termVector : 'no');

export const suitsFvh = (field: Field): boolean => termVectorOf(field).includes('offsets');

const hasMatches = (field: Field | undefined): field is TextualField =>
  termVectorOf(field).includes('positions_offsets');

/** What the query takes stays claimed of `memory`. */
export function fvhOver(
  query: Plan,
  field: TextualField,
  options: HighlightOptions,
  schema: Schema,
  meter: Meter,
  memory: MemoryAccount,
): FindPassages {
  if (!suitsFvh(field)) {
    throw illegalArgument(
      `The [fvh] highlighter needs [term_vector: with_positions_offsets] in the mapping of [${field.name}]. ` +
        'Leave out [type] to get the unified one.',
    );
  }
  const { matchedFields, requiresFieldMatch, phraseLimit } = options;
  const sought = soughtByQuery(query, requiresFieldMatch, meter, memory);
  // Unlike the other highlighters, it reads the field itself only if that is listed too.
  const readers = matchedFields.length === 0 ? [field] : [...new Set(matchedFields.map((name) => schema.field(name)))];
  const searches = readers.filter(hasMatches).map((reader) => ({
    reader,
    runs: runsFor(sought, countsFor(reader, options, schema), meter, memory),
  }));
  return (values, memoryOfHit) => {
    const found = searches.flatMap(({ reader, runs }) =>
      findRuns(values, reader, runs, phraseLimit, meter, memoryOfHit),
    );
    return fvhPassages(values, matchedFields.length === 0 ? found : joinTouching(found, meter), options, meter);
  };
}
