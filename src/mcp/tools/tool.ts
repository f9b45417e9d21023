/** How a tool is defined. Each parameter is written once, and gives both what agents are told and what is checked. */
import type { Tool as ToolListing } from '@modelcontextprotocol/server';
import * as z from 'zod';
import { illegalArgument, SkerryError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { integerIn, parseShape, string } from '../../../base/shapes.ts';
import type { RequestContext } from '../../request/request-context.ts';

interface Parameter<Value> {
  readonly schema: Record<string, string | number>;
  readonly isRequired?: boolean;
  shape(): z.ZodType<Value>;
}

export const requiredText = (description: string): Parameter<string> => ({
  schema: { type: 'string', description },
  isRequired: true,
  shape: () => string.refine((text) => text.trim() !== '', 'must not be empty'),
});

/** Some agents send an empty string for what they mean to leave out. */
export const optionalText = (description: string): Parameter<string | undefined> => ({
  schema: { type: 'string', description },
  shape: () => string.transform((text) => text.trim() || undefined).optional(),
});

export const wholeNumber = (
  description: string,
  range: { minimum: number; maximum?: number; default: number },
): Parameter<number> => ({
  schema: { type: 'integer', description, ...range },
  shape: () => integerIn(range.minimum, range.maximum).default(range.default),
});

export const CURSOR = optionalText('From the end of an answer, to go on. Keep the other arguments the same.');

interface Definition<Input> {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly parameters: { readonly [Name in keyof Input]: Parameter<Input[Name]> };
  answer(input: Input, context: RequestContext): Promise<string>;
}

export interface Tool {
  readonly listing: ToolListing;
  /** Resolves to plain text. A mistake is thrown as a `SkerryError`. */
  call(input: JsonObject, context: RequestContext): Promise<string>;
}

/** Whether the caller can mend it. From 429 on, the server is busy or at fault. */
export const isMistake = (error: unknown): error is SkerryError => error instanceof SkerryError && error.status < 429;

export function defineTool<Input>({ parameters, answer, ...about }: Definition<Input>): Tool {
  const entries = Object.entries<Parameter<unknown>>(parameters);
  const shape = lazy(() => z.strictObject(Object.fromEntries(entries.map(([name, one]) => [name, one.shape()]))));
  const mistake = (reason: string) => illegalArgument(`${reason}. It takes ${Object.keys(parameters).join(', ')}.`);
  return {
    listing: {
      ...about,
      inputSchema: {
        type: 'object',
        properties: Object.fromEntries(entries.map(([name, { schema }]) => [name, schema])),
        required: entries.filter(([, { isRequired }]) => isRequired).map(([name]) => name),
        additionalProperties: false,
      },
      annotations: { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false },
    },
    call: async (input, context) => answer(parseShape(shape(), input, about.name, mistake) as Input, context),
  };
}
