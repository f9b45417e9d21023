import { getKey, type Json } from '../../../base/json.ts';
import { lazily, oneOrMany, parseShape, string } from '../../../base/shapes.ts';
import { addToSection, type FetchOption } from './fetch-step.ts';
import { expandFieldList } from './field-list.ts';
import { mappedValues } from './fields.ts';

const namesShape = lazily(() => oneOrMany(string));

export const namesOfStoredFields = (value: Json): string[] => parseShape(namesShape(), value, 'stored_fields');

export const storedFields: FetchOption = (value) => {
  const patterns = namesOfStoredFields(value).map((field) => ({ field }));
  return {
    run(hits, leaf) {
      for (const { name, field } of expandFieldList(patterns, leaf)) {
        for (const { stored, json } of hits) {
          const values = mappedValues([(stored && getKey(stored, field.name)) ?? []].flat(), field);
          if (values.length > 0) addToSection(json, 'fields', name, values);
        }
      }
    },
  };
};
