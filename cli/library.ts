/** What `skerry/indexer` exports. Each name here is a promise to every later release. */

export { SkerryError } from '../base/errors.ts';
export type { BadRecord } from '../indexer/inputs/records/source.ts';
export type { JobReport } from '../indexer/job/publish.ts';
export { type IndexOptions, type IndexProgress, indexDocuments } from './indexing/index-documents.ts';
