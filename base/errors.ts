/** A failure that can be explained to the user. `type` and `status` are Elasticsearch's for the same failure. */
export class SkerryError extends Error {
  constructor(
    readonly type: string,
    reason: string,
    readonly status: number = 400,
    /** Further keys of the error's JSON, such as `index`. */
    readonly details: Readonly<Record<string, string | number>> = {},
  ) {
    super(reason);
  }
}

/** For the error of one item among many. Its stack would take more memory than all else of the item. */
export function withoutStack(error: SkerryError): SkerryError {
  error.stack = undefined;
  return error;
}

export const invalidRequest = (problem: string): SkerryError =>
  new SkerryError('action_request_validation_exception', `Validation Failed: 1: ${problem};`);

export const illegalArgument = (reason: string): SkerryError => new SkerryError('illegal_argument_exception', reason);

/** The request does not have the shape of the DSL. */
export const parsingError = (reason: string): SkerryError => new SkerryError('parsing_exception', reason);

/** A request's JSON, or options within it, do not have their shape. */
export const malformed = (reason: string): SkerryError => new SkerryError('x_content_parse_exception', reason);

/** The request is well formed, but makes no sense for this index's mapping. */
export const queryError = (reason: string): SkerryError => new SkerryError('query_shard_exception', reason);

/** Elasticsearch has `feature` and Skerry does not. */
export const unsupported = (feature: string): SkerryError => illegalArgument(`${feature} is not supported by Skerry`);

/** `feature` would tell of, or depend on, documents that the caller's key hides. */
export const closedToFilteredKeys = (feature: string): SkerryError =>
  new SkerryError(
    'security_exception',
    `${feature} draws on the whole index, so a key with a filter may not use it`,
    403,
  );

/** A stored object fails its checksum, or is not what its manifest says. */
export class CorruptObjectError extends SkerryError {
  constructor(
    readonly key: string,
    readonly problem: string,
  ) {
    super('corrupt_index_exception', `Object ${key} is damaged: ${problem}. Run "skerry check" on the index.`, 503);
  }
}

/** Bytes that passed their checksum make no sense: their writer was at fault, or they were forged. */
export class MalformedDataError extends SkerryError {
  constructor(readonly problem: string) {
    super('corrupt_index_exception', `A segment is malformed: ${problem}. Run "skerry check" on the index.`, 503);
  }
}

export class MissingObjectError extends SkerryError {
  constructor(readonly key: string) {
    super('no_such_file_exception', `Object ${key} is missing from the store.`, 503);
  }
}

/** A segment may have been collected since its manifest was read, or a read garbled. Either may pass on a second try. */
export const meritsRetry = (error: unknown): boolean =>
  error instanceof MissingObjectError || error instanceof CorruptObjectError || error instanceof UnsupportedFormatError;

/** The store holds what only a later build can read. */
export class NewerBuildError extends SkerryError {
  constructor(problem: string) {
    super('index_format_too_new_exception', `${problem} Upgrade Skerry, and deploy the Worker again.`, 503);
  }
}

export class UnsupportedFormatError extends NewerBuildError {
  constructor(key: string, found: number, latest: number) {
    super(`Object ${key} has format ${found}, but this build reads up to ${latest}.`);
  }
}
