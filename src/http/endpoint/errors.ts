import { SkerryError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';

/** Anything but a `SkerryError` is a fault of ours. It is logged, and its message is kept from the caller. */
export function asSkerryError(error: unknown): SkerryError {
  if (error instanceof SkerryError) return error;
  console.error(error instanceof Error ? error.stack : error);
  return new SkerryError('internal_server_error', "Skerry failed unexpectedly. The Worker's log has the details.", 500);
}

/** The error of one item, as `_bulk` reports it. */
export const errorCause = (error: SkerryError): JsonObject => ({
  type: error.type,
  reason: error.message,
  ...error.details,
});

/** The body of a failed request, and of a failed item of `_msearch`. */
export function errorBody(error: SkerryError): JsonObject {
  const cause = errorCause(error);
  return { error: { root_cause: [cause], ...cause }, status: error.status };
}
