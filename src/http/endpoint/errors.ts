import { SkerryError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';

/** Anything but a `SkerryError` is a fault of ours. It is logged, and its message is kept from the caller. */
export function asSkerryError(error: unknown): SkerryError {
  if (error instanceof SkerryError) return error;
  console.error(error instanceof Error ? error.stack : error);
  return new SkerryError('internal_server_error', "Skerry failed unexpectedly. The Worker's log has the details.", 500);
}

/** Room for a pattern of the default greatest length, and all that is said about it. */
const LONGEST_REASON = 4000;

/** An error may quote any amount of the request. What it says of that comes before or after. */
function shortened(text: string): string {
  if (text.length <= LONGEST_REASON) return text;
  return `${text.slice(0, LONGEST_REASON / 2)}...${text.slice(-LONGEST_REASON / 2)}`.replace(/\p{Cs}/gu, '');
}

/** The error of one item, as `_bulk` reports it. */
export function errorCause({ type, message, details }: SkerryError): JsonObject {
  const cause: JsonObject = { type, reason: shortened(message) };
  for (const [key, value] of Object.entries(details)) cause[key] = typeof value === 'string' ? shortened(value) : value;
  return cause;
}

/** The body of a failed request, and of a failed item of `_msearch`. */
export function errorBody(error: SkerryError): JsonObject {
  const cause = errorCause(error);
  return { error: { root_cause: [cause], ...cause }, status: error.status };
}
