/** The `suggest` section of a search. */
import { COST } from '../../base/costs.ts';
import { illegalArgument, parsingError, unsupported } from '../../base/errors.ts';
import { getKey, type Json, type JsonObject } from '../../base/json.ts';
import { withoutNulls } from '../../base/null-options.ts';
import { object, parseShape, string } from '../../base/shapes.ts';
import { suggestCompletions } from './completion.ts';
import { suggestPhrases } from './phrase.ts';
import type { SuggestContext, Suggester } from './suggester.ts';
import { suggestTerms } from './term.ts';

export const SUGGESTERS: Readonly<Record<string, Suggester>> = {
  completion: suggestCompletions,
  phrase: suggestPhrases,
  term: suggestTerms,
};

export async function suggest(value: Json, context: SuggestContext, typedKeys: boolean): Promise<JsonObject> {
  const { text: sharedText, ...named } = withoutNulls(parseShape(object, value, 'suggest'));
  context.meter.spend(Object.keys(named).length * COST.search);
  // All are checked before any runs, so that a mistake is thrown once.
  const checked = Object.entries(named).map(([name, definition]) => {
    const { text, prefix, regex, ...rest } = withoutNulls(parseShape(object, definition, `suggest.${name}`));
    const [type, ...others] = Object.keys(rest);
    if (type === undefined || others.length > 0) throw parsingError(`The suggestion [${name}] must name one suggester`);
    const suggester = getKey(SUGGESTERS, type);
    if (!suggester) throw unsupported(`The [${type}] suggester`);
    const input = prefix ?? regex ?? text ?? sharedText;
    if (input === undefined) throw illegalArgument(`The suggestion [${name}] has no [text]`);
    const isRegex = prefix === undefined && regex !== undefined;
    const request = {
      text: parseShape(string, input, `suggest.${name}.text`),
      isRegex,
      options: rest[type],
      ...context,
    };
    return { key: typedKeys ? `${type}#${name}` : name, suggester, request };
  });
  const answers = checked.map(async ({ key, suggester, request }) => [key, await suggester(request)]);
  return Object.fromEntries(await Promise.all(answers));
}
