/** Hive's partitions: a folder named `year=2025` stands for a column, which the files in it lack. */
import { type Json, type JsonObject, setKey } from '../../../base/json.ts';
import type { Schema } from '../../../schema/schema.ts';
import { recordsIn } from '../json/read-json.ts';
import type { Source } from '../records/source.ts';

const PARTITION = /^([^=]+)=(.*)$/s;
const NO_VALUE = /^(__HIVE_DEFAULT_PARTITION__|NULL|)$/;
/** `07` is a month, but `01234` is a code. */
const INTEGER = /^(-?[1-9]\d{0,14}|0\d?)$/;

type Partitions = ReadonlyMap<string, string>;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function partitionsIn(path: string): Partitions {
  const matches = path
    .split('/')
    .slice(0, -1)
    .map((step) => PARTITION.exec(step));
  return new Map(matches.flatMap((match) => (match ? [[decoded(match[1]), decoded(match[2])]] : [])));
}

/** Gives each file's records the columns of its folders. A column has one type in all of them, as in Arrow. */
export function withPartitions(files: readonly { readonly path: string; readonly source: Source }[]): Source[] {
  const partitions = files.map(({ path }) => partitionsIn(path));
  const all = partitions.flatMap((own) => [...own]).filter(([, text]) => !NO_VALUE.test(text));
  const texts = new Set(all.filter(([, text]) => !INTEGER.test(text)).map(([name]) => name));

  function columnsOf(own: Partitions, schema: Schema | undefined): [string, Json][] {
    const isText = (name: string): boolean =>
      texts.has(name) || /^(keyword|text)$/.test(schema?.field(name)?.family ?? '');
    return [...own].flatMap(([name, text]) =>
      NO_VALUE.test(text) ? [] : [[name, isText(name) ? text : Number(text)]],
    );
  }

  return files.map(({ source }, at): Source => {
    if (partitions[at].size === 0) return source;
    return {
      ...source,
      async *batches(schema, holdings) {
        const columns = columnsOf(partitions[at], schema);
        for await (const batch of source.batches(schema, holdings)) {
          const records = recordsIn(batch);
          for (const record of records) if ('source' in record) addMissing(record.source, columns);
          yield { kind: 'records', records };
        }
      },
    };
  });
}

/** Some writers keep the column in the files too, where it has its true type. */
function addMissing(document: JsonObject, columns: readonly [string, Json][]): void {
  for (const [name, value] of columns) if (!Object.hasOwn(document, name)) setKey(document, name, value);
}
