/** How reading a definition reports what is wrong with it, or old. */
import { SkerryError } from '../../base/errors.ts';

/** Hears of old syntax that was translated. */
export type Warn = (message: string) => void;

/** Runs a step that may fail. Either the error is thrown on, or it is noted and the step's part is left out. */
export type Attempt = <T>(step: () => T) => T | undefined;

export const STOP_AT_FIRST: Attempt = (step) => step();

export const noteProblemsIn =
  (problems: string[]): Attempt =>
  (step) => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof SkerryError)) throw error;
      if (!problems.includes(error.message)) problems.push(error.message);
      return undefined;
    }
  };

export const mappingError = (reason: string): SkerryError => new SkerryError('mapper_parsing_exception', reason);

/** Says where in a mapping or document a user's mistake is. Other errors are left as they are. */
export const locate = (error: unknown, place: string): unknown =>
  error instanceof SkerryError ? mappingError(`${place}: ${error.message}`) : error;
