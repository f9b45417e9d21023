/** Parquet, a row group at a time. A row's number stands for its line. */
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects, parquetSchema } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { counted } from '../../../../base/counted.ts';
import { illegalArgument } from '../../../../base/errors.ts';
import { type JsonObject, setKey } from '../../../../base/json.ts';
import type { ReadOptions } from '../../../../indexer/inputs/records/read-options.ts';
import { type Batch, type InputRecord, inBatches } from '../../../../indexer/inputs/records/source.ts';
import { jsonOf, PARSERS, withRawValues } from './values.ts';

type Options = Pick<ReadOptions, 'onWarning'>;

export const parquetBatches = (name: string, path: string, options: Options): AsyncIterable<Batch> =>
  inBatches(records(name, path, options));

async function* records(name: string, path: string, { onWarning }: Options): AsyncIterable<InputRecord> {
  const unreadable = (error: Error): never => {
    throw illegalArgument(`${name} is a Parquet file that is damaged or cannot be read (${error.message})`);
  };
  const file = await asyncBufferFromFile(path);
  const original = await parquetMetadataAsync(file).catch(unreadable);
  const metadata = { ...original, schema: original.schema.map(withRawValues) };
  const columns = parquetSchema(original).children.map((node) => ({ node, name: node.element.name, lost: 0, line: 0 }));
  const twice = columns.find((column, at) => columns.findIndex((other) => other.name === column.name) < at);
  if (twice) throw illegalArgument(`${name} has two columns named [${twice.name}]. Rename one`);

  let line = 0;
  const readers = columns.map((column) => {
    const onNoDate = (): void => {
      column.lost++;
      column.line ||= line;
    };
    return { key: column.name, read: (value: unknown) => jsonOf(value, column.node, onNoDate) };
  });
  for (const group of metadata.row_groups) {
    const rows = { rowStart: line, rowEnd: line + Number(group.num_rows) };
    const reading = { file, metadata, compressors, parsers: PARSERS, utf8: false, ...rows };
    for (const row of await parquetReadObjects(reading).catch(unreadable)) {
      line++;
      const source: JsonObject = {};
      for (const { key, read } of readers) setKey(source, key, read(row[key]));
      yield { file: name, line, source };
    }
  }
  for (const column of columns.filter(({ lost }) => lost > 0)) {
    const dates = `${counted(column.lost, 'date')} at infinity or outside the years 0 to 9999`;
    onWarning?.(`${name}:${column.line}: the column [${column.name}] has ${dates}, read as null.`);
  }
}
