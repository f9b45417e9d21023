/** A script as a request spells it. */
import * as z from 'zod';
import { illegalArgument, unsupported } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import { object, parseShape, string } from '../../base/shapes.ts';

const MAX_LENGTH = 65_535;

const shape = lazy(() =>
  z.strictObject({
    source: string,
    lang: string.nullish(),
    params: object.nullish(),
    options: z.strictObject({}).nullish(),
  }),
);

export function readScript(script: Json): { source: string; params: JsonObject } {
  const { id, inline, ...rest }: JsonObject = isJsonObject(script) ? script : { source: script };
  if (id !== undefined && id !== null) throw unsupported('A stored script in this place');
  const { source, lang, params } = parseShape(shape(), { source: inline, ...rest }, 'script');
  if ((lang ?? 'painless') !== 'painless') throw unsupported(`The script language [${lang}]`);
  if (source.length > MAX_LENGTH) throw illegalArgument(`A script may have at most ${MAX_LENGTH} characters`);
  return { source, params: params ?? {} };
}
