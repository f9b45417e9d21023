import { COST } from '../../../base/costs.ts';
import { getKey, type Json } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { oneOrMany, parseShape, string } from '../../../base/shapes.ts';
import { STORED_METADATA } from '../../../schema/metadata-fields.ts';
import { addToSection, type FetchOption } from './fetch-step.ts';
import { expandFieldList } from './field-list.ts';
import { mappedValues } from './fields.ts';

const namesShape = lazy(() => oneOrMany(string));

export const namesOfStoredFields = (value: Json): string[] => parseShape(namesShape(), value, 'stored_fields');

export const storedFields: FetchOption = (value) => {
  const patterns = namesOfStoredFields(value).flatMap((field) => (STORED_METADATA.includes(field) ? [] : { field }));
  return {
    readsStored: true,
    run(hits, leaf) {
      for (const { name, field } of expandFieldList(patterns, leaf)) {
        for (const { stored, json } of hits) {
          const raw = [(stored && getKey(stored, field.name)) ?? []].flat();
          leaf.state.budget.spend((raw.length + 1) * COST.formattedValue);
          const values = mappedValues(raw, field);
          if (values.length > 0) addToSection(leaf, json, 'fields', name, values);
        }
      }
    },
  };
};
