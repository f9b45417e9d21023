/** Tables whose log says which of their files and rows are current. Their files alone hold deleted and outdated rows too. */

interface TableFormat {
  readonly name: string;
  /** The folder that holds the log, within the table's own. */
  readonly log: string;
  /** A path in that folder which only this format has. */
  readonly sign: RegExp;
}

export const TABLE_FORMATS: readonly TableFormat[] = [
  { name: 'a Delta Lake table', log: '_delta_log', sign: /^\d{20}\./ },
  {
    name: 'an Iceberg table',
    log: 'metadata',
    sign: /^(v\d+|\d{5}-[\da-f-]{36})(\.gz)?\.metadata\.json|^snap-.*\.avro$/,
  },
  { name: 'a Hudi table', log: '.hoodie', sign: /^hoodie\.properties$/ },
  { name: 'a Paimon table', log: 'snapshot', sign: /^snapshot-\d+$/ },
  { name: 'a Lance dataset', log: '_versions', sign: /^\d+\.manifest$/ },
  { name: 'the output of a Spark stream', log: '_spark_metadata', sign: /^\d+(\.compact)?$/ },
];

export interface LoggedTable {
  readonly format: string;
  /** Its folder, which is empty or ends in a slash. */
  readonly root: string;
}

export function loggedTablesAmong(paths: readonly string[]): LoggedTable[] {
  const tables = new Map<string, LoggedTable>();
  for (const path of paths) {
    const [file, folder, ...above] = path.split('/').reverse();
    const format = TABLE_FORMATS.find(({ log, sign }) => log === folder && sign.test(file));
    const root = format && above.reduce((below, step) => `${step}/${below}`, '');
    if (format && root !== undefined) tables.set(root, { format: format.name, root });
  }
  return [...tables.values()];
}

export const whyLogMatters = (format: string): string =>
  `${format}, whose log says which rows are current, and Skerry does not read that log. ` +
  'Export the table as plain Parquet, CSV or JSON, and index that';
