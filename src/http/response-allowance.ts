/** The one bound on the size of a response, and on the work of writing it. */
import { SkerryError } from '../../base/errors.ts';
import type { RequestScope } from '../request/request-scope.ts';
import type { ResponseAllowance } from './response-body.ts';

const tooLarge = (reason: string): SkerryError => new SkerryError('response_too_large_exception', reason);

/** Of the memory that every read takes when it is let in, which its search has no more use for. */
const COVERED_BY_ADMISSION = 2 ** 20;

const REMEDY = 'Ask for fewer hits or buckets, use shorter names, or trim it with [filter_path]';

/**
 * Writing has a share of the budget to itself, so that a search that used up the rest can still say what it found.
 * Documents and buckets were claimed as they were made, for their text too, so only what passes those claims is new.
 */
export function allowanceOfRead(scope: RequestScope): ResponseAllowance {
  const { budget, memoryLimit } = scope;
  let covered = scope.memory.bytes + COVERED_BY_ADMISSION;
  let nanosLeft = budget.leftForWriting;
  const check = (bytes: number): void => {
    if (bytes <= memoryLimit) return;
    const megabytes = Math.floor(memoryLimit / 2 ** 20);
    throw tooLarge(`The response would be over ${megabytes} MB. ${REMEDY}, or raise SKERRY_REQUEST_MEMORY_MB.`);
  };
  return {
    check,
    hold(bytes) {
      check(bytes);
      if (bytes <= covered) return;
      scope.holdNow(bytes - covered);
      covered = bytes;
    },
    spend(nanos) {
      budget.spent += nanos;
      nanosLeft -= nanos;
      if (nanosLeft >= 0) return;
      const reason = `The response is too large to write within the CPU budget of ${budget.ms} ms. ${REMEDY}.`;
      throw new SkerryError('cpu_budget_exception', reason);
    },
  };
}

/** A write has been committed by now, so it is refused neither for work nor for the memory that others hold. */
export function allowanceOfWrite({ memoryLimit }: RequestScope): ResponseAllowance {
  const check = (bytes: number): void => {
    if (bytes <= memoryLimit) return;
    throw tooLarge(
      `The request was carried out, but its response would be over ${Math.floor(memoryLimit / 2 ** 20)} MB. Send fewer items at a time, or trim it with [filter_path].`,
    );
  };
  return { check, hold: check, spend() {} };
}
