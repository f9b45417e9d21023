/**
 * Daily indexes have the same settings and mapping, and a schema is some forty times as large as their text. So commits
 * hold only the text, equal texts are one object, and what is built from them is kept in caches of a fixed size.
 */

import { BoundedCache } from '../../base/bounded-cache.ts';
import { NewerBuildError, SkerryError } from '../../base/errors.ts';
import { parseJson } from '../../base/json.ts';
import { type IndexDefinition, Schema } from '../../schema/schema.ts';
import { contentId } from './digest.ts';

const TEXTS_BYTES = 2 ** 20;
const PARSED_BYTES = 2 ** 20;
const SCHEMAS_BYTES = 14 * 2 ** 20;

/** For each character of the text. A field takes 28 of them, and in Node 80 bytes parsed and 1,400 in a schema. */
const PARSED_BYTES_PER_CHARACTER = 3;
const SCHEMA_BYTES_PER_CHARACTER = 40;
const EMPTY_SCHEMA_BYTES = 5000;
const OBJECT_BYTES = 200;

export interface SharedDefinition {
  readonly text: string;
  /** Equal for equal texts, which may be two objects if one was made long after the other. */
  readonly digest: string;
  /** What this object holds, and what its schema does. */
  readonly bytes: number;
  readonly schemaBytes: number;
  parsed(): IndexDefinition;
  /** `onBuilt` is called if it had to be built, once it has been cached. */
  schema(onBuilt?: () => void): Schema;
}

/** Whoever stored the definition had checked it. So what is refused now has a part that only a later build knows. */
function storedSchema(definition: IndexDefinition): Schema {
  try {
    return new Schema(definition);
  } catch (error) {
    if (!(error instanceof SkerryError)) throw error;
    throw new NewerBuildError(`This build cannot read the mapping or settings of an index (${error.message}).`);
  }
}

export class SharedDefinitions {
  private readonly texts = new BoundedCache<SharedDefinition>(TEXTS_BYTES);
  private readonly parsed = new BoundedCache<IndexDefinition>(PARSED_BYTES);
  private readonly schemas = new BoundedCache<Schema>(SCHEMAS_BYTES);

  of(text: string): SharedDefinition {
    const digest = contentId(text);
    const bytes = OBJECT_BYTES + text.length;
    const schemaBytes = EMPTY_SCHEMA_BYTES + text.length * SCHEMA_BYTES_PER_CHARACTER;
    const parse = (): IndexDefinition => parseJson(text) as unknown as IndexDefinition;
    const parsed = (): IndexDefinition =>
      this.parsed.remembered(digest, OBJECT_BYTES + text.length * PARSED_BYTES_PER_CHARACTER, parse);
    const schema = (onBuilt?: () => void): Schema => {
      const known = this.schemas.get(digest);
      if (known) return known;
      const built = this.schemas.remembered(digest, schemaBytes, () => storedSchema(parsed()));
      onBuilt?.();
      return built;
    };
    return this.texts.remembered(digest, bytes, () => ({ text, digest, bytes, schemaBytes, parsed, schema }));
  }
}
