/** What `skerry/indexer` exports. Each name here is a promise to every later release. */
export type { BadRecord } from '../indexer/inputs/source.ts';
export type { JobReport } from '../indexer/job/publish.ts';
export { SkerryError } from '../segments/errors.ts';
export { type IndexOptions, type IndexProgress, indexDocuments } from './index-documents.ts';
