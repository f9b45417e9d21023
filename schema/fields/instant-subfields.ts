/** The subfields that are made for the `instant` query. They are known by their analyzers, whatever their names. */
import { INSTANT_NAMES, INSTANT_WORDS } from '../analysis/built-in-analyzers.ts';
import type { Field, TextField } from './field.ts';

interface Fields {
  field(name: string): Field | undefined;
}

const analyzedBy =
  (analyzer: string) =>
  (field: Field, schema: Fields): TextField | undefined =>
    [field, ...field.subfields.map((name) => schema.field(name))].find(
      (form): form is TextField => form?.family === 'text' && form.searchable && form.analyzerName === analyzer,
    );

export const wordsSubfield = analyzedBy(INSTANT_WORDS);
export const namesSubfield = analyzedBy(INSTANT_NAMES);
